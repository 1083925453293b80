// The shards and models that a worker may load: the files in one directory.
import { type Stats, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, InputError, refuse } from "../../input/input-error";
import { MAX_CELLS } from "../../input/limits";
import type { Option } from "../../input/options";
import { type CheckedModel, readModel } from "../../models/user-model";
import { MAX_BYTES } from "../../table/index";
import type { Reply, Step } from "../messages";
import { readStep, runOnShard } from "../run-step";
import { readShard, type Shard } from "../shard";
import { shardOfTable } from "./table";

const MODULES = [".js", ".mjs", ".cjs"];
const MAX_KEPT_SHARDS = 1024;

export const directoryOption: Option<string> = (value, name) => {
  const given = value instanceof URL ? fileURLToPath(value) : (value ?? ".");
  if (typeof given !== "string" || !statOf(given)?.isDirectory()) refuse(name, given, "the path of a folder");
  return resolve(given);
};

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function defaultExport(path: string): Promise<unknown> {
  return (await import(/* @vite-ignore */ pathToFileURL(path).href)).default;
}

export class Directory {
  /** The least recently used comes first. A key holds its call, so a later call reads the file again. */
  private readonly kept = new Map<string, Shard>();

  constructor(private readonly path: string) {}

  async perform(message: Step, onProgress: (fraction: number) => void): Promise<Reply> {
    const step = readStep(message);
    const model = step.model.builtIn === undefined ? await this.model(step.model.module) : undefined;
    return runOnShard(step, await this.shard(step), model, onProgress);
  }

  /** A step comes from elsewhere, so the names in it must not lead out of the directory. */
  private find(file: unknown, what: string): string {
    if (typeof file !== "string") refuse(what, file, "a file's name");
    const path = resolve(this.path, file);
    const inside = relative(this.path, path);
    if (inside.split(sep)[0] === ".." || isAbsolute(inside)) refuse(what, file, "inside the worker's directory");
    if (!statOf(path)?.isFile()) throw new InputError(`there is no file ${describe(file)} in ${this.path}`);
    return path;
  }

  private async model(file: string | undefined): Promise<CheckedModel> {
    const path = this.find(file, "model.module");
    if (!MODULES.includes(extname(path))) refuse("model.module", file, `a file that ends in ${MODULES.join(", ")}`);
    const model = await defaultExport(path).catch((error) => {
      throw new InputError(`the model's module could not be loaded: ${reasonOf(error)}`);
    });
    return readModel(model ?? refuse(`the default export of ${describe(file)}`, model, "a model"));
  }

  private async shard({ call, shard: { file, columns } }: Step): Promise<Shard> {
    const key = JSON.stringify([call, file, columns]);
    const shard =
      this.kept.get(key) ??
      (await load(this.find(file, "the shard's name"), columns).catch((error) => {
        throw new InputError(error instanceof InputError ? error.message : `it could not be read: ${reasonOf(error)}`);
      }));
    this.kept.delete(key);
    let cells = [...this.kept.values(), shard].reduce((sum, { table }) => sum + table.values.length, 0);
    for (const [oldest, { table }] of this.kept) {
      if (cells <= MAX_CELLS && this.kept.size < MAX_KEPT_SHARDS) break;
      this.kept.delete(oldest);
      cells -= table.values.length;
    }
    this.kept.set(key, shard);
    return shard;
  }
}

async function load(path: string, columns: string[] | undefined): Promise<Shard> {
  const kind = extname(path).toLowerCase();
  const { size } = statSync(path);
  if (size > MAX_BYTES) refuse("the file's size in bytes", size, `at most ${MAX_BYTES}`);
  if (kind !== ".json" && !MODULES.includes(kind)) return shardOfTable(await readFile(path), columns);
  if (columns) throw new InputError(`columns applies only to tables with a header, and not to a ${kind} file`);
  const data = kind === ".json" ? JSON.parse(await readFile(path, "utf8")) : await defaultExport(path);
  return readShard(typeof data === "function" ? await data() : data, "data");
}
