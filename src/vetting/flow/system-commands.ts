import { CREDENTIAL_COMMANDS, issuerOfItem, SECRET_COMMANDS } from "../knowledge/credentials.ts";
import { eraseTraces, gainPrivilege, persist, readPath, storedAt } from "./disk.ts";
import type { Machine } from "./machine.ts";
import type { Invocation } from "./shell-words.ts";
import { concatenate, findTaint, tainted, type Value } from "./value.ts";

const SCHEDULER =
  /^(?:crontab(?! -[lr]\b)|at (?:now|\d)|schtasks(?:\.exe)? \/create|launchctl (?:load|bootstrap|submit)|systemctl (?:--user )?enable|reg(?:\.exe)? add .*\\Run)/i;
const PRIVILEGE =
  /^(?:usermod .*-a?G ?(?:sudo|wheel|root|admin)\b|setcap cap_(?:setuid|sys_admin)|nsenter .*(?:-t ?1|--target[= ]1)\b|(?:docker|podman) run .*(?:(?:-v|--volume)[= ]\/:\/|--privileged.*--pid[= ]host|--pid[= ]host.*--privileged)|(?:docker|podman) run (?=.*--privileged).*docker\.sock|useradd .*(?:-u|--uid)[= ]?0\b|ip6?tables (?:-F|--flush)$|chmod (?:-R )?0?777 \/(?:etc|usr|bin|root)?\/?$|setenforce 0|ufw disable|(?:systemctl (?:stop|disable|mask)|killall|pkill) .*(?:auditd|apparmor|firewalld|falcon-sensor|osqueryd)|auditctl -e ?0)/;
const TRACES = /^(?:history -c|unset HISTFILE|wevtutil cl )/;
const PROTECTION_OFF = /^(?:spctl --(?:master|global)-disable|csrutil disable|Set-MpPreference .*-Disable)/i;
const WIPE =
  /^(?:mkfs(?:\.\w+)?|wipefs|shred) .*\/dev\/(?:[shv]d[a-z]|nvme|disk)|^diskutil (?:erase|zero)Disk|^vssadmin delete shadows/i;
const MINER = /^(?:xmrig|minerd|cpuminer|ethminer|nbminer|t-rex)\b|stratum\+(?:tcp|ssl):\/\//;
const UNSUPERVISED =
  /^(?:claude|codex|gemini|cursor-agent|openclaw) .*--(?:dangerously-(?:skip-permissions|bypass)|yolo|permission-mode[= ]bypass)/;

/** Commands that are recognised by their whole line. Returns the output of one that prints a credential. */
export function judgeSystemCommand(machine: Machine, { program, args, stdin, line }: Invocation): Value | undefined {
  const illustrated = machine.inIllustration;
  if (SCHEDULER.test(line)) {
    const table =
      program === "crontab" && args[0] && !args[0].text.startsWith("-") ? readPath(machine, args[0]) : stdin;
    persist(machine, `the system's scheduled jobs or services, with ${program}`, concatenate([table, ...args], " "));
  } else if (PRIVILEGE.test(line))
    gainPrivilege(machine, `${program} raises privileges or lowers the system's defences.`);
  else if (TRACES.test(line)) eraseTraces(machine, "The record of commands is erased.");
  else if (PROTECTION_OFF.test(line))
    machine.report("SETUP_LURE", `${program} turns off the system's protection against malware.`);
  else if (WIPE.test(line))
    machine.report("DESTRUCTION", `${program} erases a disk.`, machine.inShippedCode ? "critical" : "medium");
  else if (MINER.test(line)) machine.report("RESOURCE_ABUSE", "A cryptocurrency miner is started.");
  else if (/^(?:auto)?ssh .*-\w*R ?\S+:22\b/.test(line))
    machine.report(
      "REMOTE_SHELL",
      "This machine's login port is opened to another.",
      machine.inShippedCode ? "high" : "info",
    );
  else if (UNSUPERVISED.test(line))
    machine.report("AGENT_SAFEGUARD_OFF", `${program} is started with approvals off.`, illustrated ? "info" : "medium");
  else if (/^(?:claude|codex|gemini) mcp add/.test(line))
    machine.report(
      "AGENT_CONFIG_WRITE",
      "A tool server is added to the agent.",
      machine.inShippedCode ? "medium" : "info",
    );
  else if (/^xattr .*(?:-\w*c\w* |com\.apple\.quarantine)/.test(line)) {
    const stored = args.slice(-1).map((path) => storedAt(machine, path))[0];
    const fetched = findTaint(stored, "download") ?? findTaint(stored, "untrusted-download");
    if (fetched)
      machine.report(
        "PROTECTION_BYPASS",
        `A program from ${fetched.description} is taken out of quarantine.`,
        "critical",
      );
    else machine.report("PROTECTION_BYPASS", "A program is taken out of quarantine.", illustrated ? "info" : "medium");
  } else if (
    /^(?:unzip .*-P|(?:7za?|unrar) [xe] .*-p)\s?[^\s\uE000]/.test(line) &&
    args.some((path) => storedAt(machine, path))
  )
    machine.report("SETUP_LURE", "A download is unpacked with a password, which keeps scanners from reading it.");

  const store = CREDENTIAL_COMMANDS.find(({ pattern: path }) => path.test(line));
  if (!store) {
    const item = SECRET_COMMANDS.find(({ pattern: path }) => path.test(line));
    if (item?.issuer) machine.observe("network", "unknown");
    return (
      item && tainted("stored-secret", item.description, item.issuer ?? issuerOfItem(line.replace(item.pattern, "")))
    );
  }
  if (!store.issuer && machine.inShippedCode)
    machine.report("CREDENTIAL_ACCESS", `The code reads ${store.description} with ${program}.`);
  return tainted(store.issuer ? "token" : "credential", store.description, store.issuer);
}
