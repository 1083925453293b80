// What the two ends of the queue agree on.
import type * as Bull from "bullmq";
import { InputError } from "../../input/input-error";
import { numberOption, type Option } from "../../input/options";
import { readSite } from "../input";

export const DEFAULT_SITE = "default";
/** Events hold whole replies, so few are kept. None is needed, since a job's state is also polled. */
export const KEPT_EVENTS = 64;

/** For a job whose worker dies. A step that throws is not retried, since it would throw again. */
export const RETRIES = 3;

export const QUEUE_OPTIONS = {
  // Its value is never shown, since it may hold a password.
  redis: ((value, name) => {
    const url = typeof value === "string" && URL.canParse(value) ? new URL(value) : value;
    if (url instanceof URL && /^rediss?:$/.test(url.protocol) && url.hostname) return url;
    throw new InputError(`${name} must be a URL such as redis://HOST:6379, or rediss:// for TLS`);
  }) as Option<URL>,
  prefix: (value: unknown, name: string): string => (value === undefined ? "fiducial" : readSite(value, name)),
  timeout: numberOption({ min: 0.1, max: 86_400, text: "a number of seconds, from 0.1 to 86400" }, 30),
};

export interface QueueSettings {
  redis: URL;
  prefix: string;
  timeout: number;
}

export async function loadBull(): Promise<typeof Bull> {
  try {
    await import("ioredis");
    return await import("bullmq");
  } catch (cause) {
    throw new Error("the queue needs two optional packages: npm install bullmq ioredis", { cause });
  }
}

/** Commands wait out a lost connection, and `answered` bounds the wait. */
export function bullOptions({ redis, prefix }: QueueSettings): { connection: Bull.RedisOptions; prefix: string } {
  const retryStrategy = (tries: number): number => Math.min(100 * tries, 1000);
  return { connection: { url: redis.href, maxRetriesPerRequest: null, retryStrategy }, prefix };
}

/** Puts a time limit on Redis's answers, and remembers why it may be silent. */
export class Patience {
  private trouble = "";

  constructor(private readonly settings: QueueSettings) {}

  readonly note = (error: Error): void => {
    this.trouble = ` (${error.message || (error as NodeJS.ErrnoException).code})`;
  };

  async answered<Value>(question: Promise<Value>, seconds = this.settings.timeout): Promise<Value> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      const fail = (): void =>
        reject(new Error(`Redis at ${this.settings.redis.host} did not answer within ${seconds} s${this.trouble}`));
      timer = setTimeout(fail, 1000 * seconds);
    });
    try {
      return await Promise.race([question, silence]);
    } finally {
      clearTimeout(timer);
    }
  }

  /** For tidying up, which must neither hang nor hide the error that led to it. */
  async briefly(action: Promise<unknown>): Promise<void> {
    await this.answered(action, 1).catch(() => {});
  }

  /** BullMQ's own close first waits for Redis, so one that is down would keep the process alive for ever. */
  hangUp(user: Bull.Queue | Bull.QueueEvents): Promise<void> {
    return this.briefly(Promise.all([user.getBackend().close(true), user.close()]));
  }
}

/** JSON, with each Float64Array as its bytes, so that every bit and infinity arrives. */
export function encode(message: unknown): string {
  return JSON.stringify(message, (_, value) =>
    value instanceof Float64Array
      ? { float64: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64") }
      : value,
  );
}

export function decode<Message>(text: string): Message {
  return JSON.parse(text, (_, value) =>
    typeof value?.float64 === "string"
      ? new Float64Array(new Uint8Array(Buffer.from(value.float64, "base64")).buffer)
      : value,
  );
}
