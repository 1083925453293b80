// A classic script, for a page and for its worker. The page has loaded the library by script tags.
const isWorker = typeof importScripts === "function";

async function run() {
  const imports = await (await fetch("./imports.json")).json();
  if (isWorker) importScripts(...imports.map(({ script }) => script));
  const { fingerprint } = await import("./fingerprint.js");
  return fingerprint(Object.fromEntries(imports.map(({ name, global }) => [name, globalThis[global]])));
}

if (isWorker) run().then(postMessage, reportError);
globalThis.onMainThread = run;
globalThis.startWorker = () => new Worker("./script.js");
