// Writes the simulated shards beside this file: hours = 10 + 2·load + Cauchy noise.
import { writeFileSync } from "node:fs";

let state = 2021;
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

for (const site of ["east", "west"]) {
  const rows = Array.from({ length: 40 }, () => {
    const load = 10 * uniform();
    return `${load.toFixed(2)},${(10 + 2 * load + Math.tan(Math.PI * uniform())).toFixed(2)}\n`;
  });
  writeFileSync(new URL(`${site}.csv`, import.meta.url), `load,hours\n${rows.join("")}`);
}
