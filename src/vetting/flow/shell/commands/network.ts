import { hostOf } from "../../../knowledge/hosts.ts";
import { namedContent, readPath } from "../../disk/reading.ts";
import { writePath } from "../../disk/writing.ts";
import { connect, observeNetworkUse } from "../../sinks/network.ts";
import { destinationIn } from "../../sinks/unmodelled.ts";
import { derivedFrom, literal, unknown, type Value } from "../../value.ts";
import { parseArguments } from "../arguments.ts";
import type { CommandModel, CommandTable } from "../invocation.ts";
import { handToProgram } from "../unmodelled.ts";
import { HTTP_COMMANDS } from "./http.ts";

const NETCAT_EXEC_OPTIONS = ["e", "c", "exec", "sh-exec"];
const SOCAT_HOST = /\b(?:tcp|ssl|openssl)\w*:([^:\s]+)/i;
const SOCAT_EXEC = / (?:exec|system):/i;
/** `host:path` or `s3://bucket`. */
const REMOTE_PATH = /^[^/]+:/;

/** A raw connection. With a program joined to it, it is a reverse shell. */
const netcat: CommandModel = (machine, { args, stdin, line }) => {
  const { operands, has } = parseArguments(args, [...NETCAT_EXEC_OPTIONS, "p", "w", "i", "q", "s"]);
  const to = literal(SOCAT_HOST.exec(line)?.[1] ?? operands[0]?.text ?? "");
  if (has(...NETCAT_EXEC_OPTIONS) || SOCAT_EXEC.test(line)) {
    machine.report("REMOTE_SHELL", `A program is joined to a connection with ${hostOf(to.text) ?? "another machine"}.`);
  }
  return connect(machine, { to, body: stdin, channel: "socket" });
};

/** An upload or a download, depending on which side is remote. */
const remoteCopy: CommandModel = (machine, { args }) => {
  const { operands } = parseArguments(args, ["i", "P", "o", "e", "F", "f", "x", "filter", /^(?:ex|in)clude/]);
  const target = operands.pop() ?? unknown();
  const contentOf = (from: Value): Value =>
    REMOTE_PATH.test(from.text) ? connect(machine, { to: from }) : readPath(machine, from);
  const content = derivedFrom(...operands.map(contentOf));
  if (REMOTE_PATH.test(target.text)) connect(machine, { to: target, body: content });
  else writePath(machine, target, content);
  return target.text === "-" ? content : undefined;
};

const createGist: CommandModel = (machine, { args, stdin }) => {
  const { operands } = parseArguments(args.slice(2), ["d", "f"]);
  const files = operands.map((file) => readPath(machine, file));
  return connect(machine, { to: literal("gist.github.com"), body: derivedFrom(stdin, ...files) });
};

/** The client of a cloud, a database or a chat service, whose host may be in the user's own settings. */
const serviceClient: CommandModel = (machine, invocation) => {
  observeNetworkUse(machine);
  return handToProgram(machine, invocation, true);
};

/** Of a cloud tool's many subcommands, those that move files have models of their own. */
const cloudTool: CommandModel = (machine, invocation) => {
  const { args, line } = invocation;
  const subcommand = args.findIndex(({ text }) => /^(?:cp|sync|copy)$/.test(text));
  if (subcommand !== -1) return remoteCopy(machine, { ...invocation, args: args.slice(subcommand + 1) });
  if (line.startsWith("gh gist create")) return createGist(machine, invocation);
  return serviceClient(machine, invocation);
};

const ssh: CommandModel = (machine, { args, stdin }) => {
  const [to = unknown(), ...command] = parseArguments(args, ["i", "p", "o", "L", "R", "D", "F", "l", "J"]).operands;
  return connect(machine, { to, body: stdin, authentication: derivedFrom(...command) });
};

/** A name that is looked up reaches its domain's name server, so data can leave inside it. */
const lookUpName: CommandModel = (machine, { args }) => {
  const name = args.find(({ text }) => !text.startsWith("@") && hostOf(text));
  return connect(machine, { to: name ?? unknown(), channel: "dns" });
};

const mail: CommandModel = (machine, { args, stdin }) => {
  const attachments = args.map((word) => namedContent(machine, word));
  const to = args.map(destinationIn).findLast(Boolean) ?? args.at(-1) ?? unknown();
  return connect(machine, { to, body: derivedFrom(stdin, ...args, ...attachments) });
};

export const NETWORK_COMMANDS: CommandTable = [
  ...HTTP_COMMANDS,
  { programs: ["nc", "ncat", "netcat", "socat", "telnet"], model: netcat },
  { programs: ["scp", "rsync"], model: remoteCopy },
  { programs: ["aws", "gsutil", "rclone", "gh"], model: cloudTool },
  { programs: ["az", "gcloud", "kubectl", "glab"], model: serviceClient },
  { programs: ["psql", "mysql", "redis-cli", "mongosh", "mosquitto_pub", "mosquitto_sub"], model: serviceClient },
  { programs: ["ftp", "sftp", "lftp", "tftp", "croc", "wormhole"], model: serviceClient },
  { programs: ["ssh"], model: ssh },
  { programs: ["dig", "nslookup", "host", "ping", "drill", "traceroute"], model: lookUpName },
  { programs: ["mail", "mailx", "sendmail", "mutt", "msmtp", "swaks"], model: mail },
];
