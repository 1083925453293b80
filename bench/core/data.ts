import { censoredSample, exponential, seededUniforms, uniform } from "../../studies/harness/simulate";
import { numbersFromR } from "../harness/r";

export interface Sample {
  time: number[];
  status: number[];
}

/** Unsorted and untied, with about 43% censored. */
export function simulatedSample(rows: number, seed: number): Sample {
  return censoredSample({ failure: exponential(10), censoring: uniform(0, 20) }, rows, seededUniforms(seed));
}

export function simulatedSamples(count: number, rows: number): Sample[] {
  return Array.from({ length: count }, (_, seed) => simulatedSample(rows, seed));
}

function sampleFromR(library: string, frame: string, time: string, status: string): Sample {
  const values = numbersFromR(library, `with(${frame}, c(${time}, ${status}))`);
  return { time: values.slice(0, values.length / 2), status: values.slice(values.length / 2) };
}

/** The National Wilms Tumor Study (Breslow and Chatterjee 1999). */
export function wilms(): Sample {
  return sampleFromR("survival", "nwtco", "edrel", "rel");
}

/** The two arms of Freireich et al. (1963). */
export function leukaemia(): Sample[] {
  return ["control", "6-MP"].map((arm) => sampleFromR("MASS", `subset(gehan, treat == "${arm}")`, "time", "cens"));
}
