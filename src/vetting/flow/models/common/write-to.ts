import { writePath } from "../../disk/writing.ts";
import type { Machine } from "../../machine.ts";
import { runCommand } from "../../shell/run-command.ts";
import { connect } from "../../sinks/network.ts";
import { mergeTaints } from "../../taint.ts";
import { derivedFrom, unknown, type Value } from "../../value.ts";

/** Writes to whatever a value stands for: a file, a connection, a program's input, standard output or a buffer. */
export function writeTo(machine: Machine, target: Value, content: Value): Value {
  const { api = "", subject = unknown() } = target;
  if (api.startsWith("<process>")) return runCommand(machine, subject.items ?? [subject], content, "library");

  if (api.startsWith("<file>")) writePath(machine, subject, content);
  else if (api.startsWith("<socket>")) connect(machine, { to: subject, body: content, channel: "socket" });
  else if (api.startsWith("<response>")) connect(machine, { to: subject, body: content });
  else if (api.includes(".stdout")) machine.streams.printed = mergeTaints(machine.streams.printed, content.taints);
  else target.taints = mergeTaints(target.taints, content.taints);
  return derivedFrom(target);
}
