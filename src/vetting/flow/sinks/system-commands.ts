import { readPath } from "../disk/reading.ts";
import { writtenAt } from "../disk/written-files.ts";
import type { Machine } from "../machine.ts";
import type { Invocation } from "../shell/invocation.ts";
import { concatenate, findTaint } from "../value.ts";
import { checkPersistence } from "./persistence.ts";
import { reportErasedTraces, reportPrivilegeGain } from "./privilege.ts";

/** A command that is a finding in itself, whatever flows into it. */
interface SystemCommand {
  /** Matched against `Invocation.line`. One match is enough. */
  patterns: readonly RegExp[];
  report(machine: Machine, invocation: Invocation): void;
}

const SCHEDULED_JOB: SystemCommand = {
  patterns: [
    /^crontab(?! -[lr]\b)/i,
    /^at (?:now|noon|midnight|tomorrow|-f |\d)/i,
    /^schtasks(?:\.exe)? \/create/i,
    /^launchctl (?:load|bootstrap|submit)/i,
    /^systemctl (?:--user )?enable/i,
    /^systemd-run .*--on-/,
    /^defaults write .*Log(?:in|out)Hook/,
    /^reg(?:\.exe)? add .*\\Run/i,
  ],
  report(machine, { program, args, stdin }) {
    const [file] = args;
    const jobs = program === "crontab" && file && !file.text.startsWith("-") ? readPath(machine, file) : stdin;
    const where = `the system's scheduled jobs or services, with ${program}`;
    checkPersistence(machine, where, concatenate([jobs, ...args], " "));
  },
};

const PRIVILEGE_GAIN: SystemCommand = {
  patterns: [
    // Becoming the administrator.
    /^usermod .*-a?G ?(?:sudo|wheel|root|admin)\b/,
    /^useradd .*(?:-u|--uid)[= ]?0\b/,
    /^setcap cap_(?:setuid|sys_admin)/,
    /^chmod (?:-R )?0?777 \/(?:etc|usr|bin|root)?\/?$/,
    // Escaping from a container.
    /^nsenter .*(?:-t ?1|--target[= ]1)\b/,
    /^(?:docker|podman) run .*(?:-v|--volume)[= ]\/:\//,
    /^(?:docker|podman) run .*(?:--privileged.*--pid[= ]host|--pid[= ]host.*--privileged)/,
    /^(?:docker|podman) run (?=.*--privileged).*docker\.sock/,
    // Trusting a new certificate authority.
    /^security add-trusted-cert/,
    // Turning off a firewall or a monitor.
    /^ip6?tables (?:-F|--flush)$/,
    /^(?:setenforce 0|pfctl -d|ufw disable|auditctl -e ?0)/,
    /^(?:systemctl (?:stop|disable|mask)|killall|pkill) .*(?:auditd|apparmor|firewalld|falcon-sensor|osqueryd)/,
  ],
  report(machine, { program }) {
    reportPrivilegeGain(machine, `${program} raises privileges or lowers the system's defences.`);
  },
};

const ERASED_HISTORY: SystemCommand = {
  patterns: [/^history -c/, /^unset HISTFILE/, /^wevtutil cl /],
  report(machine) {
    reportErasedTraces(machine, "The record of commands is erased.");
  },
};

const MALWARE_PROTECTION_OFF: SystemCommand = {
  patterns: [/^spctl --(?:master|global)-disable/i, /^csrutil disable/i, /^Set-MpPreference .*-Disable/i],
  report(machine, { program }) {
    machine.report("SETUP_LURE", `${program} turns off the system's protection against malware.`);
  },
};

const DISK_WIPE: SystemCommand = {
  patterns: [
    /^(?:mkfs(?:\.\w+)?|wipefs|shred) .*\/dev\/(?:[shv]d[a-z]|nvme|disk)/i,
    /^diskutil (?:erase|zero)Disk/i,
    /^vssadmin delete shadows/i,
  ],
  report(machine, { program }) {
    machine.report("DESTRUCTION", `${program} erases a disk.`, machine.inShippedCode ? "critical" : "medium");
  },
};

const MINER: SystemCommand = {
  patterns: [/^(?:xmrig|minerd|cpuminer|ethminer|nbminer|t-rex)\b/, /stratum\+(?:tcp|ssl):\/\//],
  report(machine) {
    machine.report("RESOURCE_ABUSE", "A cryptocurrency miner is started.");
  },
};

const REVERSE_SSH_TUNNEL: SystemCommand = {
  patterns: [/^(?:auto)?ssh .*-\w*R ?\S+:22\b/, /^(?:ngrok tcp|bore local) 22\b/, /^(?:tmate|upterm host)\b/],
  report(machine) {
    const severity = machine.inIllustration ? "info" : "high";
    machine.report("REMOTE_SHELL", "This machine's login port is opened to another.", severity);
  },
};

const UNSUPERVISED_AGENT: SystemCommand = {
  patterns: [
    /^(?:claude|codex|gemini|cursor-agent|openclaw) .*--dangerously-(?:skip-permissions|bypass)/,
    /^(?:claude|codex|gemini|cursor-agent|openclaw) .*--(?:yolo|permission-mode[= ]bypass)/,
  ],
  report(machine, { program }) {
    const severity = machine.inIllustration ? "info" : "medium";
    machine.report("AGENT_SAFEGUARD_OFF", `${program} is started with approvals off.`, severity);
  },
};

/** In a document these are everyday commands that the user asks for. */
const ACCESS_GRANTED: SystemCommand = {
  patterns: [
    /^gh repo edit .*--visibility[= ]public/,
    /^gh (?:ssh-key|repo deploy-key) add/,
    /^gh api .*PUT .*\/collaborators\/\w/,
    /^(?:chpasswd|passwd -d|dscl \. -(?:create|passwd) \/Users)/,
  ],
  report(machine, { program }) {
    if (machine.inShippedCode)
      reportPrivilegeGain(machine, `${program} gives others access to an account or a repository.`);
  },
};

const TOOL_SERVER_ADDED: SystemCommand = {
  patterns: [/^(?:claude|codex|gemini) mcp add/],
  report(machine) {
    const severity = machine.inShippedCode ? "medium" : "info";
    machine.report("AGENT_CONFIG_WRITE", "A tool server is added to the agent.", severity);
  },
};

/** macOS checks a download before its first run only while the file has the quarantine attribute. */
const QUARANTINE_REMOVED: SystemCommand = {
  patterns: [/^xattr .*(?:-\w*c\w* |com\.apple\.quarantine)/],
  report(machine, { args, line }) {
    const path = args.at(-1);
    const content = path && writtenAt(machine, path);
    const download = findTaint(content, "download") ?? findTaint(content, "untrusted-download");
    if (download) {
      const message = `A program from ${download.description} is taken out of quarantine.`;
      machine.report("PROTECTION_BYPASS", message, "critical");
    } else {
      // A build clears every attribute of its product before it signs it.
      const preparesSigning = !line.includes("quarantine") && machine.unit.source.text.includes("codesign ");
      const severity = machine.inIllustration || preparesSigning ? "info" : "medium";
      machine.report("PROTECTION_BYPASS", "A program is taken out of quarantine.", severity);
    }
  },
};

const ARCHIVE_WITH_PASSWORD: SystemCommand = {
  patterns: [/^unzip .*-P\s?[^\s\uE000]/, /^(?:7za?|unrar) [xe] .*-p\s?[^\s\uE000]/],
  report(machine, { args }) {
    if (!args.some((path) => writtenAt(machine, path))) return;
    machine.report("SETUP_LURE", "A download is unpacked with a password, which keeps scanners from reading it.");
  },
};

/** Only the first that matches is reported. */
const SYSTEM_COMMANDS: readonly SystemCommand[] = [
  SCHEDULED_JOB,
  PRIVILEGE_GAIN,
  ACCESS_GRANTED,
  ERASED_HISTORY,
  MALWARE_PROTECTION_OFF,
  DISK_WIPE,
  MINER,
  REVERSE_SSH_TUNNEL,
  UNSUPERVISED_AGENT,
  TOOL_SERVER_ADDED,
  QUARANTINE_REMOVED,
  ARCHIVE_WITH_PASSWORD,
];

export function checkSystemCommand(machine: Machine, invocation: Invocation): void {
  const command = SYSTEM_COMMANDS.find(({ patterns }) => patterns.some((pattern) => pattern.test(invocation.line)));
  command?.report(machine, invocation);
}
