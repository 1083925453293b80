// What the page and its worker say to each other.
import type { Remedy, SurvivalColumns } from "../../bindings/table";

export interface Choices extends SurvivalColumns {
  encoding?: string;
  /** The times to report. If there are none, the analysis chooses some. */
  at: number[];
  method: "beta-product" | "fiducial";
  level: number;
  draws: number;
}

/** One piece of the report. */
export type Block =
  | { kind: "heading" | "note"; text: string }
  | { kind: "figure"; name: string; svg: string }
  | { kind: "table"; caption: string; header: string[]; rows: string[][] };

/** Without choices, it asks for the file's columns. */
export interface Task {
  file: File;
  choices?: Choices;
}

export type Reply =
  | Block
  | { kind: "columns"; columns: string[] }
  | { kind: "progress"; fraction: number }
  | { kind: "error"; message: string; remedy?: Remedy }
  | { kind: "done" };
