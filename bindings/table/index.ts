// The file reader of the command and the example page: bytes in, checked samples out. It uses no Node API,
// and is not part of the package's exports.
//
//   const table = openTable(bytes);  // table.columns names the columns to choose from
//   const { groups, warnings } = readSurvivalGroups(table, { time: "weeks", status: "relapsed", group: "treatment" });
//   survivalCurve(groups[0]);
//
// Every fault in a file is a TableError, whose `remedy` names the option that would settle it, if one would.
export { MAX_BYTES } from "./decode";
export type { DecimalMark } from "./numbers";
export {
  type ReadOptions,
  readSurvivalGroups,
  readValueGroups,
  type Samples,
  type SurvivalColumns,
  type SurvivalGroup,
  type ValueColumns,
  type ValueGroup,
} from "./samples";
export { openTable, type Table, type TableOptions } from "./table";
export { type Remedy, TableError } from "./table-error";
