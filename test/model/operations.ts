// Random choices, and the operations and requests that they become in a given state.
import * as fc from "fast-check";
import { flaggedSkill, plainSkill } from "../support/skills.ts";

export const USERNAMES = ["admin", "ann", "ben", "cyd"];

/** Operations go to the newest few skills, so that they meet. */
const SKILLS_IN_PLAY = 2;

const WEIGHTS = {
  ...{ create: 2, copy: 2, publish: 6, share: 5, unshare: 2, rename: 3, visibility: 4, offer: 4 },
  ...{ retract: 2, accept: 4, withdraw: 3, restore: 3, pin: 2, erase: 3, suspend: 4, role: 4 },
};

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)));
const oneIn = (count) => fc.nat(count - 1).map((value) => value === 0);

const choice = fc.record({
  kind: weighted(WEIGHTS),
  as: weighted({ entitled: 6, member: 1, admin: 1, anyone: 1 }),
  account: fc.constantFrom(...USERNAMES),
  pick: fc.nat(999),
  coin: fc.boolean(),
  rarely: oneIn(4),
  isFlagged: oneIn(4),
});

/** One operation, or several to be sent at once. `probe` seeds the look through the doors that follows. */
export const step = fc.noBias(
  fc.record({
    choices: fc.oneof(fc.tuple(choice), fc.tuple(choice, choice), fc.tuple(choice, choice, choice)),
    skill: fc.nat(SKILLS_IN_PLAY - 1),
    probe: fc.nat(999_999),
  }),
);

export const pickFrom = (items, pick) => items[pick % items.length];

function actorOf(state, skill, { kind, as, pick }) {
  const admins = USERNAMES.filter((name) => state.accounts[name].isAdmin && !state.accounts[name].isSuspended);
  const members = Object.keys(skill?.members ?? {});
  const entitled = { suspend: admins, role: admins, accept: [skill?.offeredTo], create: USERNAMES, copy: members };
  const pools = { entitled: entitled[kind] ?? [skill?.owner], member: members, admin: admins, anyone: USERNAMES };
  return pickFrom(pools[as], pick) ?? pickFrom(USERNAMES, pick);
}

/** An upload whose description and files hold a word that is found nowhere else. */
function newVersion(name, { pick, isFlagged }, words) {
  const word = words.next();
  const frontmatter = { description: `Keeps ${word} records.` };
  const skill = isFlagged ? flaggedSkill(name, frontmatter) : plainSkill(name, frontmatter);
  const body = { ...skill, files: { ...skill.files, "notes.md": word } };
  return { word, body, number: `${1 + (pick % 3)}.0.${words.count}`, status: isFlagged ? "flagged" : "approved" };
}

function upload(body, fields) {
  return ["POST", "/v1/skills/upload", { ...body, ...fields }];
}

const marked = (body) => ({ ...body, skill_md: body.skill_md.replace("---\n", "---\nprivate: true\n") });

/** Each gives an operation's own fields, and its `request`. */
const BUILDERS = {
  create({ chosen, words }) {
    const name = words.next();
    const version = newVersion(name, chosen, words);
    const body = chosen.rarely ? marked(version.body) : version.body;
    const request = upload(body, { version: version.number, private: chosen.coin });
    return { ...version, body, name, isPrivate: chosen.coin || chosen.rarely, request };
  },
  // A member uploads a private skill's files under a name of their own, and says nothing of visibility.
  copy({ skillId, existing, words }) {
    const name = words.next();
    const { word, body, status } = words.uploadOf(skillId, existing);
    const request = upload(body, { slug: name, version: "1.0.0" });
    return { word, body, status, name, number: "1.0.0", isPrivate: true, request };
  },
  publish({ chosen, skill, words }) {
    const version = newVersion(skill.name, chosen, words);
    const isMarked = chosen.pick % 8 === 0;
    const number = (chosen.rarely && pickFrom(Object.keys(skill.erased), chosen.pick)) || version.number;
    const body = isMarked ? marked(version.body) : version.body;
    const request = upload(body, { owner: skill.owner, version: number, latest: chosen.coin });
    return { ...version, body, number, isMarked, request };
  },
  share({ chosen: { account, coin }, at }) {
    const role = coin ? "maintainer" : "reader";
    return { account, role, request: ["PUT", `${at}/members/${account}`, { role }] };
  },
  unshare({ chosen, skill, actor, at }) {
    // Leaving has rules of its own.
    const others = (names) => names.filter((name) => name !== actor);
    const account = pickFrom(others(Object.keys(skill.members)), chosen.pick) ?? others(USERNAMES)[0];
    return { account, request: ["DELETE", `${at}/members/${account}`] };
  },
  rename({ at, words }) {
    const name = words.next();
    return { name, request: ["POST", `${at}/rename`, { name }] };
  },
  visibility: ({ chosen: { coin }, at }) => ({
    isPrivate: coin,
    request: ["PUT", `${at}/visibility`, { private: coin }],
  }),
  offer: ({ chosen: { account }, at }) => ({ account, request: ["POST", `${at}/transfer`, { to: account }] }),
  retract: ({ at }) => ({ request: ["DELETE", `${at}/transfer`] }),
  accept: ({ skillId }) => ({ request: ["POST", `/v1/me/transfers/${skillId}/accept`] }),
  withdraw: (context) => oneOrAll(context, "POST", "/withdraw"),
  erase: (context) => oneOrAll(context, "DELETE", ""),
  restore: ({ existing, at }) => ({ number: existing, request: ["POST", `${at}/versions/${existing}/restore`] }),
  pin: ({ existing, at }) => ({ number: existing, request: ["PUT", `${at}/latest`, { version: existing }] }),
  suspend({ chosen: { account, rarely } }) {
    const path = `/v1/admin/accounts/${account}/${rarely ? "suspend" : "reinstate"}`;
    return { account, isSuspended: rarely, request: ["POST", path, { reason: "A trial." }] };
  },
  role({ chosen: { account, pick } }) {
    const isAdmin = pick % 3 === 0;
    const body = { role: isAdmin ? "admin" : "user", reason: "A trial." };
    return { account, isAdmin, request: ["PUT", `/v1/admin/accounts/${account}/role`, body] };
  },
};

function oneOrAll({ chosen, existing, at }, method, suffix) {
  if (chosen.rarely) return { request: [method, at + suffix] };
  return { number: existing, request: [method, `${at}/versions/${existing}${suffix}`] };
}

/** `isAlone` is false for one of several at once. A copy is then left out, since who may see it has no one answer. */
export function operationFor(state, skillId, chosen, words, isAlone) {
  const skill = state.skills[skillId];
  const actor = actorOf(state, skill, chosen);
  const numbers = Object.keys(skill?.versions ?? {});
  const mayCopy = isAlone && skill?.isPrivate && actor in skill.members && numbers.length > 0;
  let kind = skill ? chosen.kind : "create";
  if (kind === "copy" && !mayCopy) kind = "share";
  const existing = pickFrom(numbers, chosen.pick) ?? "9.9.9";
  const context = { chosen, skill, skillId, actor, existing, words, at: `/v1/skills/${skillId}` };
  return { kind, actor, skillId, ...BUILDERS[kind](context) };
}
