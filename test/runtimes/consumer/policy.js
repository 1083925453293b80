try {
  document.body.append(fiducial.proportionInterval({ events: 0, trials: 1 }).upper.toFixed(6));
} catch (error) {
  document.body.append(error.message);
}
