// R peers are only ever run, each in a process of its own that keeps its own time.
import { spawnSync } from "node:child_process";
import { Skipped } from "../../studies/harness/command";
import type { Peer } from "./benchmark";
import { PLAN } from "./time";

const MISSING_PACKAGE = 3;

/** Numbers, arrays of them, and records of those, which become lists. */
type RValue = number | ArrayLike<number> | object;

/** The versions of R and of each package that this run used. */
export const rVersions = new Set<string>();

function literal(value: RValue): string {
  if (typeof value === "number") return `${value}`;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `c(${(value as number[]).join(",\n")})`;
  const fields = Object.entries(value).map(([name, field]) => `${name} = ${literal(field)}`);
  return `list(${fields.join(", ")})`;
}

/** The numbers that the code's last expression gives. */
export function numbersFromR(library: string, code: string): number[] {
  const script = `
    if (!suppressMessages(suppressWarnings(require(${library})))) quit(status = ${MISSING_PACKAGE})
    cat(paste("R", getRversion()), paste("${library}", packageVersion("${library}")), sep = "\\n")
    cat(sprintf("%.17g", { ${code} }))
  `;
  // Read by source(), since R's own reading of standard input is slow on long expressions.
  const run = spawnSync("Rscript", ["--vanilla", "-e", 'source(file("stdin"))'], { input: script, encoding: "utf8" });
  if (run.error && "code" in run.error && run.error.code === "ENOENT") throw new Skipped("R is not installed");
  if (run.status === MISSING_PACKAGE) throw new Skipped(`R lacks the package ${library}`);
  if (run.status !== 0) throw new Error(`R failed: ${run.stderr}`);
  const [r, version, numbers] = run.stdout.split("\n");
  rVersions.add(r);
  if (library !== "stats") rVersions.add(version);
  return numbers.split(" ").map(Number);
}

/** As `timeEach`, for an R expression in `x`. `prepare` turns each input, untimed, into the `x` that the call needs. */
export function timeEachInR(library: string, inputs: RValue[], call: string, prepare = "x"): number {
  const code = `
    inputs <- lapply(list(${inputs.map(literal).join(",\n")}), function(x) ${prepare})
    now <- function() 1000 * sum(proc.time()[1:2])
    pass <- compiler::cmpfun(function(repeats) {
      start <- now()
      for (i in seq_len(repeats)) for (x in inputs) ${call}
      now() - start
    })
    repeats <- 1
    while (pass(repeats) < ${PLAN.passTime}) repeats <- 2 * repeats
    passes <- c()
    while (length(passes) < ${PLAN.leastPasses} || sum(passes) < ${PLAN.totalTime}) passes <- c(passes, pass(repeats))
    min(passes) / (repeats * length(inputs))
  `;
  return numbersFromR(library, code)[0];
}

/** A peer named for the function that `call` starts with. */
export function rPeer(library: string, inputs: RValue[], call: string, targets: number[], prepare?: string): Peer {
  const name = `R \`${call.slice(0, call.indexOf("("))}\``;
  return { name, targets, time: () => timeEachInR(library, inputs, call, prepare) };
}
