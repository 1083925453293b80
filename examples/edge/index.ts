// An edge function that compares two proportions: /?first=4/11&second=13/24&contrast=ratio, and /plot.svg with the same.
import { type Contrast, type Counts, compareProportions, InputError } from "fiducial";
import { forestPlot } from "fiducial/plot";

function counts(query: URLSearchParams, name: string): Counts {
  const match = /^(\d+)\/(\d+)$/.exec(query.get(name) ?? "");
  if (!match) throw new InputError(`${name} must be events/trials, as in ?first=4/11&second=13/24`);
  return { events: Number(match[1]), trials: Number(match[2]) };
}

function answer({ pathname, searchParams: query }: URL): Response {
  // The library refuses a contrast that it does not know.
  const contrast = (query.get("contrast") ?? "difference") as Contrast;
  const result = compareProportions(counts(query, "first"), counts(query, "second"), { contrast });
  if (pathname === "/plot.svg") {
    const svg = forestPlot([{ ...result, label: `${query.get("second")} against ${query.get("first")}` }]);
    return new Response(svg, { headers: { "content-type": "image/svg+xml" } });
  }
  // JSON has no infinity, and would write an open limit as null.
  const json = JSON.stringify(result, (_, value) => (value === Infinity || value === -Infinity ? `${value}` : value));
  return new Response(json, { headers: { "content-type": "application/json" } });
}

export default {
  fetch(request: Request): Response {
    try {
      return answer(new URL(request.url));
    } catch (error) {
      if (error instanceof InputError) return Response.json({ error: error.message }, { status: 400 });
      throw error;
    }
  },
};
