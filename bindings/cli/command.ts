import type { FlagName, Flags } from "./flags";
import type { Report } from "./report";

export interface Command {
  summary: string;
  /** What follows the command's name. */
  usage: string;
  example: string;
  flags: FlagName[];
  /** Help for the flags whose choices differ in this command. */
  help: Partial<Record<FlagName, string>>;
  run(operands: string[], flags: Flags): Promise<Report>;
}
