// Answers the commands that the deploy script uses, with Wrangler's words, from a file in place of an account.
import { readFileSync, writeFileSync } from "node:fs";

const file = process.env.STAND_IN_ACCOUNT;
const account = JSON.parse(readFileSync(file, "utf8"));
const words = process.argv.slice(2);
const line = words.join(" ");

function fail(message) {
  console.error(`✘ [ERROR] ${message}`);
  process.exitCode = 1;
}

const [, kind, action, name] = /^(d1|r2 bucket|queues) (info|create) (\S+)$/.exec(line) ?? [];
const exists = account.resources.includes(`${kind} ${name}`);

if (process.env.WRANGLER_SEND_METRICS !== "false") fail("Metrics are on.");
else if (account.failOn && line.startsWith(account.failOn) && !words.includes("--dry-run")) fail("Request failed.");
else if (action === "info") exists || fail("It does not exist.");
else if (action === "create") exists ? fail("It already exists.") : account.resources.push(`${kind} ${name}`);
else if (line === "d1 migrations apply DB --remote") account.resources.includes("d1 skillyard") || fail("No database.");
else if (line === "secret list --format json") {
  if (account.secrets) console.log(JSON.stringify(Object.keys(account.secrets).map((secret) => ({ name: secret }))));
  else fail('Worker "skillyard" not found.');
} else if (words[0] !== "deploy") fail("Unknown command.");
else if (!words.includes("--dry-run")) {
  const secretsFile = words[words.indexOf("--secrets-file") + 1];
  account.secrets = {
    ...account.secrets,
    ...(words.includes("--secrets-file") && JSON.parse(readFileSync(secretsFile))),
  };
  account.variables = words.filter((_, at) => words[at - 1] === "--var");
}

account.calls.push(line);
writeFileSync(file, JSON.stringify(account));
