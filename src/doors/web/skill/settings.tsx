import { z } from "zod";
import { isAdmin, requireIdentity } from "../../../registry/accounts/viewer.ts";
import { isListedVersion } from "../../../registry/catalog/listing.ts";
import { openOwnSkill } from "../../../registry/catalog/resolve.ts";
import { parseAskedVersion, parseSkillRef, type SkillRef } from "../../../registry/catalog/skill-ref.ts";
import { successorOf } from "../../../registry/catalog/successor.ts";
import { listVersions, type VersionSummary } from "../../../registry/catalog/versions.ts";
import { fullName } from "../../../registry/catalog/visibility.ts";
import { listMembers, type Member, removeMember, setMember, setPrivate } from "../../../registry/ownership/members.ts";
import { rename } from "../../../registry/ownership/names.ts";
import { deprecate, restore, setLatest, withdraw } from "../../../registry/ownership/releases.ts";
import { offerTransfer, pendingRecipient } from "../../../registry/ownership/transfer.ts";
import { parseSkillName } from "../../../skill/names.ts";
import { parseUsername } from "../../../skill/usernames.ts";
import { INPUT } from "../form-input.ts";
import { withQuery } from "../links.ts";
import { action, page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import type { PageRequest } from "../request.ts";
import { param } from "../request.ts";
import { redirect } from "../respond.tsx";
import { Setting } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Pill, Table } from "../ui/parts.tsx";
import { TrustBadge } from "../ui/trust.tsx";
import { Erasing, eraseAction } from "./erase.tsx";
import { skillPage } from "./frame.tsx";
import { openRequestedSkill, type SkillPageView } from "./open.ts";

const PAGE_SIZE = 50;

function Releases({ view, versions }: { view: SkillPageView; versions: VersionSummary[] }) {
  const { owner, name, latestVersionId, pinnedVersionId } = view.skill;
  const rows = versions.map(({ id, number, status, withdrawnAt }) => {
    const values = { version: number };
    const mayBeLatest = id !== latestVersionId && isListedVersion({ status, withdrawnAt });
    return [
      <div class="row">
        <strong>{number}</strong>
        <TrustBadge status={status} />
        {id === latestVersionId && <Pill>{pinnedVersionId === id ? "latest, set by hand" : "latest"}</Pill>}
        {withdrawnAt !== null && <Pill tone="warn">Withdrawn</Pill>}
      </div>,
      <div class="row">
        {withdrawnAt === null ? (
          <Form actionName="withdraw" submit="Withdraw" tone="small" values={values} />
        ) : (
          <Form actionName="restore" submit="Restore" tone="small" values={values} />
        )}
        {mayBeLatest && <Form actionName="latest" submit="Make latest" tone="small" values={values} />}
      </div>,
    ];
  });
  return (
    <Setting title="Versions" about="A withdrawn version is unlisted, and still installs for those who have pinned it.">
      <Table label="Releases" columns={["Version", "Change"]} rows={rows} />
      <Pager hasMore={versions.length === PAGE_SIZE} />
      <div class="row">
        <a class="button primary" href={withQuery("/portal/upload", { owner, slug: name })}>
          Publish a new version
        </a>
        {pinnedVersionId && <Form actionName="latest" submit="Let latest follow the highest" />}
        {latestVersionId && <Form actionName="withdraw" submit="Withdraw all versions" tone="danger" />}
        {!latestVersionId && versions.some(({ withdrawnAt }) => withdrawnAt) && (
          <Form actionName="restore" submit="Undo the last withdrawal" />
        )}
      </div>
    </Setting>
  );
}

const Deprecation = ({ view, successor }: { view: SkillPageView; successor?: string }) => (
  <Setting
    title="Deprecation"
    about="A deprecated skill stays listed, and its page and every install show your notice."
  >
    <Form actionName="deprecate" submit={view.skill.deprecation === null ? "Deprecate" : "Change the notice"}>
      <Field name="message" label="Notice" value={view.skill.deprecation} />
      <Field name="successor" label="Successor" value={successor} placeholder="owner/name" optional />
    </Form>
    {view.skill.deprecation !== null && <Form actionName="undeprecate" submit="Remove the notice" />}
  </Setting>
);

function Ownership({ view, members, recipient }: { view: SkillPageView; members: Member[]; recipient: string | null }) {
  const { isPrivate, name } = view.skill;
  const rows = members.map(({ username, role }) => [
    username,
    role,
    <Form actionName="remove" submit="Remove" tone="small" values={{ username }} />,
  ]);
  const roles = ["maintainer", "reader"].map((role): [string, string] => [role, role]);
  return (
    <>
      <Setting
        title="People"
        about="A maintainer publishes and withdraws. A reader may see the skill while it is private."
      >
        {rows.length > 0 && <Table label="Members" columns={["Account", "Role", "Change"]} rows={rows} />}
        <Form actionName="member" submit="Add" inline>
          <Field name="username" label="Username" />
          <Field name="role" label="Role" options={roles} />
        </Form>
      </Setting>
      <Setting
        title="Visibility"
        about="To anyone but its people and the administrators, a private skill does not exist."
      >
        <p>This skill is {isPrivate ? "private" : "public"}.</p>
        <Form actionName={isPrivate ? "public" : "private"} submit={`Make it ${isPrivate ? "public" : "private"}`} />
      </Setting>
      <Setting title="Name" about="The old name keeps leading here, and lockfiles are not affected.">
        <Form actionName="rename" submit="Rename" inline>
          <Field name="name" label="New name" value={name} />
        </Form>
      </Setting>
      <Setting
        title="Transfer"
        about="Nothing moves until the other account accepts. History and downloads go with it."
      >
        {recipient && <p>It is on offer to {recipient}.</p>}
        {recipient ? (
          <Form actionName="keep" submit="Take the offer back" />
        ) : (
          <Form actionName="transfer" submit="Offer it" tone="danger" inline>
            <Field name="to" label="New owner" />
          </Form>
        )}
      </Setting>
    </>
  );
}

const Membership = ({ view }: { view: SkillPageView }) => (
  <Setting title="Your part" about={`You are a ${view.role} of this skill. Only its owner can add you again.`}>
    <Form actionName="leave" submit="Leave" tone="danger" />
  </Setting>
);

const skillRef = (request: PageRequest, version?: string): SkillRef => parseSkillRef(param(request, "id"), version);
const AnyVersion = { version: INPUT.optionalVersion };

export const settingsRoutes = page({
  path: "/skills/:id/settings",
  access: "signed-in",
  async show(request) {
    const { registry } = request;
    const view = await openRequestedSkill(request);
    const admin = isAdmin(registry.viewer);
    if (view.role === "reader" && !admin) return skillPage(view, "Settings", <Membership view={view} />);
    await openOwnSkill(registry, parseSkillRef(view.skill.id));
    const [versions, members, recipient, successor] = await Promise.all([
      listVersions(registry, view, pagingOf(request, PAGE_SIZE)),
      listMembers(registry, parseSkillRef(view.skill.id)),
      pendingRecipient(registry, parseSkillRef(view.skill.id)),
      successorOf(registry, view),
    ]);
    const body = (
      <>
        <Releases view={view} versions={versions} />
        <Deprecation view={view} successor={successor ? fullName(successor) : undefined} />
        {(view.role === "owner" || admin) && <Ownership view={view} members={members} recipient={recipient} />}
        {(view.role === "owner" || admin) && <Erasing view={view} numbers={versions.map(({ number }) => number)} />}
        {view.role !== null && view.role !== "owner" && <Membership view={view} />}
      </>
    );
    return skillPage(view, "Settings", body);
  },
  actions: {
    withdraw: action(
      AnyVersion,
      (request, { version }) => withdraw(request.registry, skillRef(request, version)),
      "Withdrawn.",
    ),
    restore: action(
      AnyVersion,
      (request, { version }) => restore(request.registry, skillRef(request, version)),
      "Restored.",
    ),
    latest: action(
      AnyVersion,
      (request, { version }) =>
        setLatest(request.registry, skillRef(request), version === undefined ? null : parseAskedVersion(version)),
      "The version that installs by default is set.",
    ),
    deprecate: action(
      { message: INPUT.deprecationNotice, successor: INPUT.optionalName },
      (request, { message, successor }) =>
        deprecate(request.registry, skillRef(request), {
          message,
          successor: successor ? parseSkillRef(successor) : undefined,
        }),
      "The notice is up.",
    ),
    undeprecate: action(
      {},
      (request) => deprecate(request.registry, skillRef(request), null),
      "The notice is removed.",
    ),
    member: action(
      { username: INPUT.username, role: z.enum(["maintainer", "reader"]) },
      (request, { username, role }) => setMember(request.registry, skillRef(request), parseUsername(username), role),
      "They are added, and were told by mail.",
    ),
    remove: action(
      { username: INPUT.username },
      (request, { username }) => removeMember(request.registry, skillRef(request), parseUsername(username)),
      "They are removed.",
    ),
    leave: action({}, async (request) => {
      await removeMember(request.registry, skillRef(request), requireIdentity(request.registry).username);
      return redirect("/portal");
    }),
    private: action({}, (request) => setPrivate(request.registry, skillRef(request), true), "The skill is private."),
    public: action({}, (request) => setPrivate(request.registry, skillRef(request), false), "The skill is public."),
    rename: action(
      { name: INPUT.name },
      (request, { name }) => rename(request.registry, skillRef(request), parseSkillName(name)),
      "Renamed.",
    ),
    transfer: action(
      { to: INPUT.username },
      (request, { to }) => offerTransfer(request.registry, skillRef(request), parseUsername(to)),
      "The offer is made, and they were told by mail.",
    ),
    erase: eraseAction("/portal"),
    keep: action({}, (request) => offerTransfer(request.registry, skillRef(request), null), "The offer is taken back."),
  },
});
