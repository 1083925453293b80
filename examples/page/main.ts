// Wires the page's controls to its worker.
import type { Remedy } from "../../bindings/table";
import leukaemia from "../leukaemia.csv?raw";
import { ADVICE, offerColumns, readChoices } from "./form";
import type { Reply, Task } from "./messages";
import { render } from "./render";

function byId<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

const form = byId<HTMLFormElement>("choices");
const picker = byId<HTMLInputElement>("file");
const progress = byId<HTMLProgressElement>("progress");
let chosen: File;
let worker: Worker | undefined;

/** The library is synchronous, so ending its worker is the way to interrupt it from here. */
function stop(): void {
  worker?.terminate();
  byId("running").hidden = true;
}

function clear(): void {
  stop();
  byId("error").textContent = "";
  byId("report").replaceChildren();
}

function fail(message: string, remedy?: Remedy): void {
  stop();
  byId("error").textContent = remedy ? `${message}. ${ADVICE[remedy]}` : message;
  if (remedy) byId<HTMLDetailsElement>("more").open = true;
}

function receive({ data: reply }: MessageEvent<Reply>): void {
  if (reply.kind === "progress") progress.value = reply.fraction;
  else if (reply.kind === "error") fail(reply.message, reply.remedy);
  else if (reply.kind === "done") stop();
  else if (reply.kind === "columns") {
    offerColumns(form, reply.columns);
    form.hidden = false;
  } else byId("report").append(render(reply));
}

function start(task: Task): void {
  progress.removeAttribute("value");
  byId("running").hidden = false;
  worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = receive;
  worker.onerror = (event): void => fail(event.message || "The page's worker could not be loaded.");
  worker.postMessage(task);
}

function open(file: File | undefined): void {
  if (!file) return;
  clear();
  chosen = file;
  form.hidden = true;
  byId("file-name").textContent = file.name;
  start({ file });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  clear();
  try {
    start({ file: chosen, choices: readChoices(form) });
  } catch (error) {
    fail((error as Error).message);
  }
});

picker.addEventListener("change", () => {
  open(picker.files?.[0]);
  // Otherwise choosing the same file again, once corrected, would do nothing.
  picker.value = "";
});
byId("example").addEventListener("click", () => open(new File([leukaemia], "leukaemia.csv")));
byId("cancel").addEventListener("click", () => fail("Cancelled."));

// A file dropped anywhere counts, or the browser would leave the page to show it.
for (const type of ["dragover", "dragleave", "drop"] as const)
  document.addEventListener(type, (event) => {
    event.preventDefault();
    byId("drop").classList.toggle("over", type === "dragover");
    if (type === "drop") open(event.dataTransfer?.files[0]);
  });
