import { type Label, readFactor } from "../input/factor";
import { describe, InputError, refuse } from "../input/input-error";
import { type Rows, readMatrix } from "../input/matrix";
import { type Range, requireSameLength } from "../input/values";
import { readKnownFields } from "./data";

/** The covariance of the groups' effects, up to the between variance. */
export interface Relationship {
  /** The group of each row of the matrix. It may also list groups that have no data. */
  labels: ArrayLike<Label>;
  matrix: Rows;
}

const MAX_LISTED = 5000;
const MAX_RELATED_GROUPS = 1500;
const CELL: Range = { min: -1e12, max: 1e12, text: "a number within ±1e12" };
const ASYMMETRY = 1e-8;

/** The matrix of the groups that have data, in their order. Empty if none was given. */
export function readRelationship(value: unknown, groups: Label[]): Float64Array {
  if (value === undefined) return new Float64Array(0);
  const fields = readKnownFields(value, "relationship", ["labels", "matrix"]);
  if (groups.length > MAX_RELATED_GROUPS)
    refuse("the number of groups", groups.length, `at most ${MAX_RELATED_GROUPS} with a relationship`);
  const { labels, levels } = readFactor(fields.labels, "relationship.labels");
  const repeat = levels.findIndex((level, i) => level !== i);
  if (repeat >= 0) refuse(`relationship.labels[${repeat}]`, labels[levels[repeat]], "different from those before it");
  const rules = { range: CELL, maxRows: MAX_LISTED, maxColumns: MAX_LISTED };
  const { rows, columns, values } = readMatrix(fields.matrix, "relationship.matrix", rules);
  requireSameLength("relationship.matrix", rows, "relationship.labels", labels.length);
  requireSameLength("relationship.matrix[0]", columns, "relationship.labels", labels.length);

  const placeOf = new Map(labels.map((label, i) => [label, i]));
  const places = groups.map((group) => {
    const place = placeOf.get(group);
    if (place === undefined) throw new InputError(`relationship.labels lacks the group ${describe(group)}`);
    return place;
  });
  const cell = (i: number, j: number): number => values[i * rows + j];
  const kept = new Float64Array(places.length * places.length);
  let at = 0;
  for (const i of places)
    for (const j of places) {
      if (Math.abs(cell(i, j) - cell(j, i)) > ASYMMETRY * Math.abs(cell(i, i) + cell(j, j)))
        refuse(`relationship.matrix[${i}][${j}]`, cell(i, j), `equal to [${j}][${i}] (${cell(j, i)})`);
      kept[at++] = cell(i, j);
    }
  return kept;
}
