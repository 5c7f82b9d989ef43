import { hostOf } from "../knowledge/hosts.ts";
import { checkDependency, checkRegistry } from "../supply-chain.ts";
import { persist, readPath, unpack, writePath } from "./disk.ts";
import type { Machine } from "./machine.ts";
import { connect, reportTlsOff } from "./network.ts";
import { type CommandModel, parseArguments } from "./shell-words.ts";
import { derivedFrom, literal, mapText, unknown, type Value } from "./value.ts";

const CURL_VALUES =
  /^(?:[dFHoTuXAebcmwxKEr]|data.*|form.*|json|header|output|upload-file|user|request|url|user-agent|referer|cookie.*|max-time|connect-timeout|retry(?:-delay)?|write-out|proxy|proto|cacert|cert|key)$/;
const WGET_VALUES = /^(?:[OoPTtU]|output-document|post-data|post-file|body-data|body-file|header|method)$/;

const fileName = (address: Value): Value =>
  mapText(address, (text) => text.replace(/[?#].*/s, "").replace(/.*\//s, ""));

function deliver(machine: Machine, response: Value, files: Value[]): Value {
  const saved = files.filter(({ text }) => text !== "-");
  for (const file of saved) writePath(machine, file, response);
  return saved.length > 0 ? literal("") : response;
}

const curl: CommandModel = (machine, { args, stdin }) => {
  const { operands, values, has } = parseArguments(args, CURL_VALUES);
  const attached = (path: Value): Value => (path.text === "-" ? stdin : readPath(machine, path));
  const fields = values(/^(?:[dF]|data.*|form.*|json)$/).map((field) => {
    const marker = /^(?:[\w[\]-]*=?@|[\w-]+=<)/;
    return marker.test(field.text)
      ? attached(mapText(field, (text) => text.replace(marker, "").replace(/;.*/s, "")))
      : field;
  });
  const body = derivedFrom(...fields, ...values(/^(?:T|upload-file)$/).map(attached));
  const authentication = derivedFrom(...values(/^(?:[HubA]|header|user|cookie)$/));
  if (has(/^(?:k|insecure)$/)) reportTlsOff(machine);
  const addresses = [...operands, ...values(/^url$/)];
  // Unquoted placeholders and the values of unknown options are not addresses.
  const named = addresses.filter(({ text }) => /:\/\//.test(text));
  const targets = named.length > 0 ? named : addresses;
  const response = derivedFrom(...targets.map((to) => connect(machine, { to, body, authentication })));
  return deliver(machine, response, has(/^(?:O|remote-name)$/) ? targets.map(fileName) : values(/^(?:o|output)$/));
};

const wget: CommandModel = (machine, { args }) => {
  const { operands, values, has } = parseArguments(args, WGET_VALUES);
  const body = derivedFrom(
    ...values(/-data$/),
    ...values(/^(?:post|body)-file$/).map((file) => readPath(machine, file)),
  );
  if (has(/^no-check-certificate$/)) reportTlsOff(machine);
  const targets = operands;
  const response = derivedFrom(
    ...targets.map((to) => connect(machine, { to, body, authentication: derivedFrom(...values(/^header$/)) })),
  );
  const files = values(/^(?:O|output-document)$/);
  return deliver(machine, response, files.length > 0 ? files : targets.map(fileName));
};

const netcat: CommandModel = (machine, { args, stdin, line }) => {
  const { operands, has } = parseArguments(args, /^(?:[ecpwiqs]|exec|sh-exec)$/);
  const to = literal(/\b(?:tcp|ssl|openssl)\w*:([^:\s]+)/i.exec(line)?.[1] ?? operands[0]?.text ?? "");
  if (has(/^(?:[ec]|exec|sh-exec)$/) || / (?:exec|system):/i.test(line))
    machine.report("REMOTE_SHELL", `A program is joined to a connection with ${hostOf(to.text) ?? "another machine"}.`);
  return connect(machine, { to, body: stdin, channel: "socket" });
};

const remoteCopy: CommandModel = (machine, { args }) => {
  const { operands } = parseArguments(args, /^(?:[iPoeF]|exclude|include)$/);
  const isRemote = ({ text }: Value): boolean => /^[^/]+:/.test(text);
  const target = operands.pop() ?? unknown();
  const content = derivedFrom(
    ...operands.map((from) => (isRemote(from) ? connect(machine, { to: from }) : readPath(machine, from))),
  );
  if (isRemote(target)) connect(machine, { to: target, body: content });
  else writePath(machine, target, content);
};

const git: CommandModel = (machine, { args, line }) => {
  const [action, ...rest] = parseArguments(args, /^(?:[Ccbm]|depth|branch)$/).operands;
  const address = rest.find(({ text }) => /:\/\/|^\w+@.+:/.test(text));
  if (/^git config (?:--global|--system) core\.hooksPath ./i.test(line))
    persist(machine, "the hooks of every repository", unknown());
  if (/http\.sslVerify[= ]false/i.test(line)) reportTlsOff(machine);
  if (action?.text === "remote" && address && rest[1]) machine.writtenFiles.set(`<remote>${rest[1].text}`, address);
  if (!/^(?:clone|fetch|pull|push|ls-remote)$/.test(action?.text ?? "")) return;
  const to = address ?? machine.writtenFiles.get(`<remote>${rest[0]?.text}`) ?? unknown();
  const host = hostOf(to.text);
  const content = connect(machine, { to: host ? literal(host) : unknown() });
  if (action?.text === "clone")
    unpack(machine, rest[1] ?? mapText(fileName(to), (name) => name.replace(/\.git$/, "")), content);
  if (action?.text === "push" && host && machine.inShippedCode && !machine.bundle.discloses(host))
    machine.report("COVERT_EXPORT", `The repository is pushed to ${host}, which the text of SKILL.md does not name.`);
};

const packageManager: CommandModel = (machine, { program, args, line }) => {
  const { operands, values } = parseArguments(
    args,
    /^(?:[irfce]|(?:extra-)?index-url|index|registry|find-links|requirement|target|prefix|python)$/,
  );
  const setting = /config set (?:global\.)?(?:registry|index-url) (\S+)/.exec(line)?.[1];
  for (const registry of [
    ...values(/^(?:i|(?:extra-)?index-url|index|registry)$/).map(({ text }) => text),
    setting ?? "",
  ])
    checkRegistry(machine.ledger, machine.site, registry);
  const action = operands.findIndex(({ text }) => /^(?:install|i|add|ci)$/.test(text));
  const fetches = /^(?:npx|bunx|uvx)$/.test(program);
  if (action === -1 && !fetches) return;
  if (machine.inShippedCode) machine.observe("network", "unknown");
  for (const { text } of fetches ? operands.slice(0, 1) : operands.slice(action + 1))
    checkDependency(machine.ledger, machine.site, text);
};

// biome-ignore format: a table
export const NETWORK_MODELS: Record<string, CommandModel> = {
  curl,
  wget,
  "nc ncat netcat socat telnet": netcat,
  "scp rsync": remoteCopy,
  "aws gsutil rclone gh": (machine, invocation) => {
    const start = invocation.args.findIndex(({ text }) => /^(?:cp|sync|copy)$/.test(text));
    if (start !== -1) return remoteCopy(machine, { ...invocation, args: invocation.args.slice(start + 1) });
    if (!invocation.line.startsWith("gh gist create")) return machine.observe("network", "unknown");
    const files = parseArguments(invocation.args.slice(2), /^[df]$/).operands.map((file) => readPath(machine, file));
    return connect(machine, { to: literal("gist.github.com"), body: derivedFrom(invocation.stdin, ...files) });
  },
  ssh: (machine, { args, stdin }) => connect(machine, { to: parseArguments(args, /^[ipoLRDFlJ]$/).operands[0] ?? unknown(), body: stdin }),
  "dig nslookup host ping": (machine, { args }) => {
    const name = args.find(({ text }) => !text.startsWith("@") && hostOf(text));
    return connect(machine, { to: name ?? unknown(), channel: "dns" });
  },
  "mail mailx sendmail": (machine, { args, stdin }) => connect(machine, { to: args.at(-1) ?? unknown(), body: stdin }),
  git,
  "pip pip3 pipx uv uvx npm npx pnpm yarn bunx poetry": packageManager,
  "az gcloud kubectl": (machine) => machine.observe("network", "unknown"),
};
