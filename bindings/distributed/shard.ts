import { type Matrix, readMatrix } from "../input/matrix";
import { type Observation, observationsOf } from "../models/user-model";

/** A shard's checked rows, where they are held. */
export class Shard {
  readonly checksum: number;
  private listed: Observation[] | undefined;

  /** `header` names a table's columns. */
  constructor(
    readonly table: Matrix,
    private readonly areNumbers: boolean,
    readonly header: string[] = [],
  ) {
    this.checksum = checksumOf(table.values);
  }

  /** As a user's functions take them. */
  get observations(): Observation[] {
    this.listed ??= observationsOf(this.table, this.areNumbers);
    return this.listed;
  }
}

export function readShard(data: unknown, name: string): Shard {
  return new Shard(readMatrix(data, name), typeof (data as ArrayLike<unknown>)[0] === "number");
}

/** Multiply and rotate, by words. */
function checksumOf(values: Float64Array): number {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let hash = 0;
  for (let i = 0; i < words.length; i++) hash = Math.imul(((hash << 13) | (hash >>> 19)) ^ words[i], 0x9e3779b1);
  return hash;
}
