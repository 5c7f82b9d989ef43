// What the marketplace should do, written apart from it. A state is plain data:
//
//   accounts  { [username]: { isAdmin, isSuspended } }
//   skills    { [id]: { owner, name, isPrivate, offeredTo, members: { [username]: role },
//                       versions: { [number]: { status, isWithdrawn } }, erased: { [number]: true } } }
//
// Each rule changes the state and returns true, or returns false if the operation must be refused.

const isAdmin = (state, username) => state.accounts[username]?.isAdmin ?? false;
const hasVersions = (skill) => Object.keys(skill.versions).length > 0;
const maintains = (skill, username) => skill.owner === username || skill.members[username] === "maintainer";
export const isListed = (version) => version?.status === "approved" && !version.isWithdrawn;

export function maySee(state, skill, username) {
  return !skill.isPrivate || skill.owner === username || username in skill.members || isAdmin(state, username);
}

const forOwner = (rule) => (state, operation, skill) =>
  hasVersions(skill) && (skill.owner === operation.actor || isAdmin(state, operation.actor)) && rule(operation, skill);

const forMaintainer = (rule) => (state, operation, skill) =>
  hasVersions(skill) &&
  (maintains(skill, operation.actor) || isAdmin(state, operation.actor)) &&
  rule(operation, skill);

function set(target, fields) {
  Object.assign(target, fields);
  return true;
}

/** With no number, the change is to every version. */
function eachVersion(skill, number, change) {
  if (number && !skill.versions[number]) return false;
  for (const chosen of number ? [number] : Object.keys(skill.versions)) change(chosen);
  return true;
}

function changeAccount(state, { actor, account }, fields) {
  if (!isAdmin(state, actor)) return false;
  set(state.accounts[account], fields);
  return Object.values(state.accounts).some(({ isAdmin, isSuspended }) => isAdmin && !isSuspended);
}

function create(state, { actor, id, name, number, status, isPrivate }) {
  const versions = { [number]: { status, isWithdrawn: false } };
  state.skills[id] = { owner: actor, name, isPrivate, offeredTo: null, members: {}, versions, erased: {} };
  return true;
}

const RULES = {
  create,
  copy: create,
  publish(state, { actor, number, status, isMarked }, skill) {
    if (!maintains(skill, actor) || state.accounts[skill.owner].isSuspended) return false;
    if (skill.erased[number] || skill.versions[number]) return false;
    if (isMarked && !skill.isPrivate && hasVersions(skill)) return false;
    if (!hasVersions(skill)) skill.members = {};
    skill.versions[number] = { status, isWithdrawn: false };
    return set(skill, { isPrivate: skill.isPrivate || isMarked });
  },
  share: forOwner(({ account, role }, skill) => account !== skill.owner && set(skill.members, { [account]: role })),
  unshare: forOwner(({ account }, skill) => account in skill.members && delete skill.members[account]),
  rename: forOwner(({ name }, skill) => set(skill, { name })),
  visibility: forOwner(({ isPrivate }, skill) => set(skill, { isPrivate })),
  offer: forOwner(({ account }, skill) => account !== skill.owner && set(skill, { offeredTo: account })),
  retract: forOwner((_, skill) => set(skill, { offeredTo: null })),
  accept(state, { actor }, skill) {
    if (skill.offeredTo !== actor || state.accounts[skill.owner].isSuspended) return false;
    delete skill.members[actor];
    return set(skill, { owner: actor, offeredTo: null });
  },
  withdraw: forMaintainer(({ number }, skill) =>
    eachVersion(skill, number, (chosen) => set(skill.versions[chosen], { isWithdrawn: true })),
  ),
  restore: forMaintainer(({ number }, skill) =>
    eachVersion(skill, number, (chosen) => set(skill.versions[chosen], { isWithdrawn: false })),
  ),
  pin: forMaintainer(({ number }, skill) => isListed(skill.versions[number])),
  erase: forOwner(({ number }, skill) => {
    const existed = eachVersion(skill, number, (chosen) => {
      delete skill.versions[chosen];
      skill.erased[chosen] = true;
    });
    if (!hasVersions(skill)) {
      skill.offeredTo = null;
      for (const member of Object.keys(skill.members)) skill.members[member] = "reader";
    }
    return existed;
  }),
  suspend: (state, operation) => changeAccount(state, operation, { isSuspended: operation.isSuspended }),
  role: (state, operation) => changeAccount(state, operation, { isAdmin: operation.isAdmin }),
};

/** The state after the operations in this order, or null if one of them must be refused. */
export function after(state, operations) {
  const next = structuredClone(state);
  const allowed = (operation) =>
    !next.accounts[operation.actor].isSuspended &&
    RULES[operation.kind](next, operation, next.skills[operation.skillId]);
  return operations.every(allowed) ? next : null;
}

/** What is wrong with a skill's `latest`, which is a version's number or null. */
export function faultOfLatest(state, skill, latest) {
  const candidates = Object.values(skill.versions).filter(({ isWithdrawn }) => !isWithdrawn);
  const servable = state.accounts[skill.owner].isSuspended ? [] : candidates;
  if (latest === null) return servable.length > 0 ? "is missing" : null;
  if (!servable.includes(skill.versions[latest])) return "may not be served";
  return !isListed(skill.versions[latest]) && servable.some(isListed) ? "is flagged, though another is listed" : null;
}
