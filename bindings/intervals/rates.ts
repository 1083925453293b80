import { flagOption, numberOption, readOptions } from "../input/options";
import { COUNT, fieldName, POSITIVE, readFields, readNumber } from "../input/values";
import { runCore } from "../wasm/core";
import {
  ANY_DIFFERENCE,
  ANY_SIZE,
  CONTRASTS,
  type Comparison,
  type ComparisonOptions,
  comparison,
  comparisonReader,
  contrastOf,
} from "./contrast";
import {
  CONFIDENCE_OPTIONS,
  type Interval,
  interval,
  type MidPOption,
  methodName,
  summarise,
  type TestOptions,
} from "./interval";

export interface RateCounts {
  events: number;
  /** Person-years, or whatever the rate is per. */
  exposure: number;
}

function readRate(data: unknown, name: string): RateCounts {
  const fields = readFields(data, name, "{ events, exposure }");
  return {
    events: readNumber(fields.events, fieldName(name, "events"), COUNT),
    exposure: readNumber(fields.exposure, fieldName(name, "exposure"), POSITIVE),
  };
}

const RATE_OPTIONS = { ...CONFIDENCE_OPTIONS, nullValue: numberOption(ANY_SIZE, undefined), midP: flagOption };

/**
 * Garwood's exact interval for a Poisson rate, and its test if `nullValue` is given.
 *
 * @example
 * ```js
 * import { rateInterval } from "fiducial";
 *
 * rateInterval({ events: 3, exposure: 1200 }); // => { estimate: 0.0025, lower: 0.0005156, upper: 0.007306 }
 * ```
 */
export function rateInterval(data: RateCounts, options?: TestOptions & MidPOption): Interval {
  const { events, exposure } = readRate(data, "data");
  const settings = readOptions(options, RATE_OPTIONS);
  const summary = runCore((session) => {
    const variables = session.wasm.poissonVariables(events, settings.midP);
    return summarise(session, session.wasm.rateProcedure(variables, exposure), settings);
  });
  return interval(events / exposure, summary, settings, methodName("garwood", settings.midP && "mid-p"));
}

const readComparison = comparisonReader(["difference", "ratio", "efficacy"], ANY_DIFFERENCE, { midP: flagOption });

/**
 * The melded interval for the second Poisson rate against the first. For the ratio it is the exact
 * conditional interval.
 *
 * @example
 * ```js
 * import { compareRates } from "fiducial";
 *
 * compareRates({ events: 3, exposure: 1200 }, { events: 12, exposure: 1150 }, { contrast: "ratio" });
 * // => { estimate: 4.174, lower: 1.126, upper: 23.05, pValue: 0.02864 }
 * ```
 */
export function compareRates(
  first: RateCounts,
  second: RateCounts,
  options?: ComparisonOptions<"difference" | "ratio" | "efficacy"> & MidPOption,
): Comparison {
  const one = readRate(first, "first");
  const two = readRate(second, "second");
  const settings = readComparison(options);
  const { contrast, midP } = settings;
  const summary = runCore((session) => {
    const { wasm } = session;
    const firstVariables = wasm.poissonVariables(one.events, midP);
    const secondVariables = wasm.poissonVariables(two.events, midP);
    const melded = wasm.meldRates(
      firstVariables,
      one.exposure,
      secondVariables,
      two.exposure,
      CONTRASTS.indexOf(contrast),
    );
    return summarise(session, melded, settings);
  });
  const estimate = contrastOf(contrast, one.events / one.exposure, two.events / two.exposure);
  return comparison(estimate, summary, settings, methodName("melded", midP && "mid-p"));
}
