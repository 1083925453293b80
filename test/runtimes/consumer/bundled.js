import { fingerprint } from "./fingerprint.js";
import * as libraries from "./libraries.js";

globalThis.onMainThread = () => fingerprint(libraries);
globalThis.startWorker = () => new Worker(new URL("./bundled-worker.js", import.meta.url), { type: "module" });
