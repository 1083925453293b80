// Reads the file and runs the analysis, so that the page stays responsive.
import { MAX_BYTES, openTable, readSurvivalGroups, TableError } from "../../bindings/table";
import { analyse } from "./analysis";
import type { Reply, Task } from "./messages";

function send(reply: Reply): void {
  self.postMessage(reply);
}

async function perform({ file, choices }: Task): Promise<void> {
  // One byte too many is enough for the reader to refuse the file.
  const bytes = new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());
  if (!choices) return send({ kind: "columns", columns: openTable(bytes).columns.filter(Boolean) });
  const table = openTable(bytes, { encoding: choices.encoding });
  const { groups, dropped, warnings } = readSurvivalGroups(table, choices);
  if (dropped > 0) send({ kind: "note", text: `Incomplete rows dropped: ${dropped}.` });
  for (const text of warnings) send({ kind: "note", text });
  for (const block of analyse(groups, choices, (fraction) => send({ kind: "progress", fraction }))) send(block);
}

self.onmessage = ({ data }: MessageEvent<Task>): void => {
  perform(data).then(
    () => send({ kind: "done" }),
    (error: Error) =>
      send({ kind: "error", message: error.message, remedy: error instanceof TableError ? error.remedy : undefined }),
  );
};
