import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run } from "./commands.js";

/** Commits the files as they stand to a new repository, so that uncommitted work is tested too. Gives its URL. */
export async function snapshot(folder) {
  const listed = await run(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of listed.split("\0"))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  for (const command of [["init"], ["add", "."], ["commit", "-m", "Snapshot"]])
    await run(folder, "git", [...settings.flatMap((setting) => ["-c", setting]), ...command]);
  return `git+${pathToFileURL(folder)}`;
}
