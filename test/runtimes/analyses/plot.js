export default ({ core, plot }) => [
  plot.survivalPlot(core.survivalCurve({ time: [6, 7, 9, 10, 13], status: [1, 0, 0, 1, 1] }), { title: "Größe ≥ 5" }),
  plot.forestPlot([{ label: "Open", estimate: 2.5, lower: 0.3, upper: Infinity }], { scale: "log" }),
];
