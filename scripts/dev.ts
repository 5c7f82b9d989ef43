// `npm start`, rebuilt and restarted whenever a file changes. It takes the same flags.
import { join } from "node:path";
import { handOver } from "../bin/recent-node.js";
import { ROOT } from "./root.ts";

/** The Worker bundles pages of docs/ as its guide, and a start applies new migrations. */
const WATCHED = ["src", "docs", "migrations", "wrangler.toml"];

const watch = [...WATCHED.map((path) => `--watch-path=${join(ROOT, path)}`), "--watch-preserve-output"];
const start = [join(ROOT, "scripts/start.ts"), ...process.argv.slice(2)];
handOver(process.execPath, [...watch, ...start], { stdio: "inherit" });
