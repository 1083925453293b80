import { type ChainInterval, methodG } from "fiducial/distributed";
import { sample, seededUniforms, type Uniforms } from "../harness/simulate";
import { type Check, near, percentError, type Table } from "../harness/study";
import { deal, pareto, twoNormals } from "./data";

const DATA_SETS = 300;
const SHARDS = 4;
const SAMPLING = { draws: 1000, burnIn: 50 };

async function coverageRows(
  model: string,
  truths: Record<string, number>,
  analyse: (uniforms: Uniforms, seed: number) => Promise<Record<string, ChainInterval | undefined>>,
): Promise<(string | Check)[][]> {
  const uniforms = seededUniforms(2021);
  const fits: Record<string, ChainInterval | undefined>[] = [];
  for (let seed = 0; seed < DATA_SETS; seed++) fits.push(await analyse(uniforms, seed));
  return Object.entries(truths).map(([name, truth]) => {
    const covered = fits
      .map((fit) => fit[name])
      .filter((each) => each && each.lower <= truth && truth <= each.upper).length;
    return [model, `\`${name}\``, near((100 * covered) / DATA_SETS, 95, 3 * percentError(95, DATA_SETS), 1)];
  });
}

export async function otherModels(): Promise<Table[]> {
  const mixture = await coverageRows(
    "Normal mixture, 1,000 values",
    { lowerMean: -1, upperMean: 1, weight: 0.6 },
    async (uniforms, seed) => {
      const shards = deal(sample(twoNormals, 1000, uniforms), SHARDS);
      return (await methodG("normal-mixture", shards, { ...SAMPLING, seed })).parameters;
    },
  );
  const tail = await coverageRows(
    "Pareto tail, 400 excesses",
    { shape: 0.2, scale: 1, quantile: (0.01 ** -0.2 - 1) / 0.2 },
    async (uniforms, seed) => {
      const shards = deal(sample(pareto(0.2), 400, uniforms), SHARDS);
      const { parameters, quantile } = await methodG("pareto-tail", shards, {
        ...SAMPLING,
        seed,
        threshold: 0,
        p: 0.99,
      });
      return { ...parameters, quantile };
    },
  );
  return [
    {
      caption:
        `Coverage (%) in ${DATA_SETS} data sets, on ${SHARDS} shards with 1,000 particles: the mixture of Lai, Hannig ` +
        "and Lee (2021), section 4.1, at a smaller size, and a tail of shape 0.2 with its 0.99 quantile. It must be " +
        "within 3 standard errors of 95.",
      columns: ["Model", "Quantity", "Coverage"],
      rows: [...mixture, ...tail],
    },
  ];
}
