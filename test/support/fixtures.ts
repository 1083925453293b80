import { readFileSync } from "node:fs";
import * as root from "fiducial";
import * as special from "fiducial/special";

export const library = { ...root, ...special };

export const readFixture = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), "utf8"), (_, value) =>
    value === "Infinity" || value === "-Infinity" ? Number(value) : value,
  );

export const samples = readFixture("samples");

/** A group of a fixture's cases, each with a title and a function that makes its call. */
export const casesOf = (group) =>
  group.map(({ call, args, expected }) => ({
    title: `${call}(${JSON.stringify(args).slice(1, -1)})`,
    run: () => library[call](...args.map((arg) => (typeof arg === "string" ? samples[arg] : arg))),
    expected,
  }));
