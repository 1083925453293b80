import { paretoTail } from "fiducial/parametric";
import { type Distribution, sample, seededUniforms } from "../../studies/harness/simulate";
import { type Benchmark, race } from "../harness/benchmark";
import { rPeer } from "../harness/r";
import { timeEach } from "../harness/time";

/** Log-logistic, with a tail of shape 0.2. About 180 of 1,200 values are above 1.4, as in the thesis's Nasdaq losses. */
const losses: Distribution = (uniforms) => (1 / uniforms() - 1) ** 0.2;

/** At the defaults, but the peer runs just one of its four chains, since `gfigpd2` fails with more on one thread. */
function against(name: string, threshold: number | undefined, call: string, target: number): Benchmark {
  return {
    name: `paretoTail, ${name} threshold, 1,200 values, against one chain`,
    run() {
      const inputs = [sample(losses, 1200, seededUniforms(1))];
      const ours = timeEach(inputs, (values) => paretoTail(values, { threshold, p: 0.99 }));
      return race(ours, [rPeer("gfiExtremes", inputs, call, [target])]);
    },
  };
}

export const paretoBenchmarks: Benchmark[] = [
  against("known", 1.4, "gfigpd1(x, 0.99, 1.4, nchains = 1)", 100),
  against("unknown", undefined, "gfigpd2(x, 0.99, nchains = 1)", 10),
];
