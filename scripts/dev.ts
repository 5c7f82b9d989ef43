// `npm start`, rebuilt and restarted whenever a file changes. It takes the same flags.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./root.ts";

/** The Worker bundles pages of docs/ as its guide, and a start applies new migrations. */
const WATCHED_FOLDERS = ["src", "docs", "migrations"];
const WATCHED_FILES = ["wrangler.toml"];

/** Files are polled, because on Linux `node --watch` loses track of a file that an editor saves by renaming. */
const POLL_INTERVAL_MS = 500;

/** A text that changes whenever a watched file is added, changed or removed. */
function snapshot(): string {
  const inFolders = WATCHED_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
      // Editors keep hidden swap files beside the real ones.
      .filter((entry) => entry.isFile() && !entry.name.startsWith("."))
      .map((entry) => join(entry.parentPath, entry.name)),
  );
  const paths = [...inFolders, ...WATCHED_FILES.map((file) => join(ROOT, file))];
  return paths.map((path) => `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`).join("\n");
}

function startServer(): ChildProcess {
  const child = spawn(process.execPath, [join(ROOT, "scripts/start.ts"), ...process.argv.slice(2)], {
    stdio: "inherit",
  });
  return child.on("exit", () => {
    if (watching && !child.killed) console.log("The server has ended. It starts again when a file changes.");
  });
}

/** Waits until it has ended, since the next one needs its port and its data folder. */
async function stopServer(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill("SIGTERM");
  await once(child, "exit");
}

let watching = true;
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    watching = false;
  });
}

let built = snapshot();
let server = startServer();
while (watching) {
  const current = snapshot();
  if (current !== built) {
    built = current;
    console.log("A file changed. Rebuilding and restarting.");
    await stopServer(server);
    server = startServer();
  }
  await sleep(POLL_INTERVAL_MS);
}
await stopServer(server);
