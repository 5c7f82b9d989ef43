import { type Command, Option } from "commander";
import { fetchSkill, requireKey } from "../api.ts";
import { type Client, connect } from "../client.ts";
import { usageError } from "../errors.ts";
import { examples } from "../flags.ts";
import { printLine, report, table } from "../output.ts";
import { parseWholeSkill, type Target, targetPath } from "../target.ts";

const ROLES = ["reader", "maintainer"] as const;

interface Flags {
  role?: (typeof ROLES)[number];
  remove?: boolean;
  public?: boolean;
  private?: boolean;
}

interface Member {
  username: string;
  role: string;
}

async function showAccess(client: Client, target: Target): Promise<void> {
  const skill = await fetchSkill(client, target.ref);
  const { members } = await client.get<{ members: Member[] }>(`${targetPath(target)}/members`);
  const people = [{ username: skill.owner_username, role: "owner" }, ...members];
  report({ skill: skill.full_name, private: skill.private, owner: skill.owner_username, members }, [
    skill.private
      ? `${skill.full_name} is private: only these accounts and the administrators can see it.`
      : `${skill.full_name} is public: whoever can use this marketplace can see it.`,
    ...table(people.map(({ username, role }) => [username, role])),
  ]);
}

async function share(target: Target, given: string[], flags: Flags, command: Command): Promise<void> {
  const usernames = given.map((name) => name.replace(/^@/, ""));
  if (usernames.length === 0 && (flags.role || flags.remove)) throw usageError("Name at least one account.");
  const client = requireKey(connect(command));
  const path = targetPath(target);
  const setPrivate = (isPrivate: boolean): Promise<void> =>
    client.call(`${path}/visibility`, { method: "PUT", json: { private: isPrivate }, idempotent: true });

  // Closed first and opened last, so that a failure in between shows the skill to nobody new.
  if (flags.private) await setPrivate(true);
  const role = flags.role ?? "reader";
  for (const username of usernames) {
    const request = flags.remove ? { method: "DELETE" } : { method: "PUT", json: { role } };
    await client.call(`${path}/members/${encodeURIComponent(username)}`, request);
    printLine(flags.remove ? `Removed ${username}.` : `${username} is now a ${role}.`);
  }
  if (flags.public) await setPrivate(false);

  // A member who has just left may not ask who remains.
  const self = flags.remove ? (await client.get<{ username: string }>("/v1/me")).username : undefined;
  if (usernames.some((name) => name.toLowerCase() === self)) report({ skill: target.ref, left: true });
  else await showAccess(client, target);
}

export function addShare(program: Command): void {
  program
    .command("share")
    .summary("Show or change who can see and publish a skill")
    .description(
      "Show who can see a skill, add or remove members, or make it private or public. " +
        "A change needs the owner's key, with the account scope.",
    )
    .argument("<skill>", "name, owner/name or id", parseWholeSkill)
    .argument("[usernames...]", "the accounts to add or remove")
    .addOption(new Option("--role <role>", "a reader (the default) sees it; a maintainer publishes").choices(ROLES))
    .addOption(new Option("--remove", "remove those accounts").conflicts("role"))
    .option("--private", "hide it from everyone but its members")
    .addOption(new Option("--public", "show it, with all its versions, to everyone").conflicts("private"))
    .addHelpText(
      "after",
      examples(
        "skillyard share runbook",
        "skillyard share runbook ben cy",
        "skillyard share runbook ben --role maintainer",
      ),
    )
    .action(share);
}
