// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, because it runs on the system's Node.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/.package-lock.json")) {
  execSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", { stdio: "inherit" });
}
