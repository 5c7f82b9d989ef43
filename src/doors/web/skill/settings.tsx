import { z } from "zod";
import { isAdmin, requireIdentity } from "../../../registry/accounts/viewer.ts";
import { openOwnSkill } from "../../../registry/catalog/resolve.ts";
import { successorOf } from "../../../registry/catalog/successor.ts";
import { listVersions, type VersionSummary } from "../../../registry/catalog/versions.ts";
import { fullName } from "../../../registry/catalog/visibility.ts";
import { listMembers, type Member, removeMember, setMember, setPrivate } from "../../../registry/ownership/members.ts";
import { rename } from "../../../registry/ownership/names.ts";
import { deprecate, restore, setLatest, withdraw } from "../../../registry/ownership/releases.ts";
import { offerTransfer, pendingRecipient } from "../../../registry/ownership/transfer.ts";
import { withQuery } from "../links.ts";
import { action, filledText, page, param, type Visit } from "../page.ts";
import { redirect } from "../respond.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { Pager, Pill, Setting, Table } from "../ui/parts.tsx";
import { TrustBadge } from "../ui/trust.tsx";
import { pagingOf } from "../ui/visit.ts";
import { skillPage } from "./frame.tsx";
import { type OpenSkill, openVisited } from "./open.ts";

const PAGE_SIZE = 50;

function Releases({ view, versions }: { view: OpenSkill; versions: VersionSummary[] }) {
  const { owner, name, latestVersionId, pinnedVersionId } = view.skill;
  const rows = versions.map(({ id, number, status, withdrawnAt }) => {
    const values = { version: number };
    const mayBeLatest = id !== latestVersionId && withdrawnAt === null && ["approved", "caution"].includes(status);
    return [
      <div class="row">
        <strong>{number}</strong>
        <TrustBadge status={status} />
        {id === latestVersionId && <Pill>{pinnedVersionId === id ? "latest, set by hand" : "latest"}</Pill>}
        {withdrawnAt !== null && <Pill tone="warn">Withdrawn</Pill>}
      </div>,
      <div class="row">
        {withdrawnAt === null ? (
          <Form does="withdraw" submit="Withdraw" tone="small" values={values} />
        ) : (
          <Form does="restore" submit="Restore" tone="small" values={values} />
        )}
        {mayBeLatest && <Form does="latest" submit="Make latest" tone="small" values={values} />}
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
        {pinnedVersionId && <Form does="latest" submit="Let latest follow the highest" />}
        {latestVersionId ? (
          <Form does="withdraw" submit="Withdraw all versions" tone="danger" />
        ) : (
          versions.some(({ withdrawnAt }) => withdrawnAt) && <Form does="restore" submit="Undo the last withdrawal" />
        )}
      </div>
    </Setting>
  );
}

const Deprecation = ({ view, successor }: { view: OpenSkill; successor?: string }) => (
  <Setting
    title="Deprecation"
    about="A deprecated skill stays listed, and its page and every install show your notice."
  >
    <Form does="deprecate" submit={view.skill.deprecation === null ? "Deprecate" : "Change the notice"}>
      <Field name="message" label="Notice" value={view.skill.deprecation} />
      <Field name="successor" label="Successor" value={successor} placeholder="owner/name" optional />
    </Form>
    {view.skill.deprecation !== null && <Form does="undeprecate" submit="Remove the notice" />}
  </Setting>
);

function Ownership({ view, members, recipient }: { view: OpenSkill; members: Member[]; recipient: string | null }) {
  const { isPrivate, name } = view.skill;
  const rows = members.map(({ username, role }) => [
    username,
    role,
    <Form does="remove" submit="Remove" tone="small" values={{ username }} />,
  ]);
  const roles = ["maintainer", "reader"].map((role): [string, string] => [role, role]);
  return (
    <>
      <Setting
        title="People"
        about="A maintainer publishes and withdraws. A reader may see the skill while it is private."
      >
        {rows.length > 0 && <Table label="Members" columns={["Account", "Role", "Change"]} rows={rows} />}
        <Form does="member" submit="Add" inline>
          <Field name="username" label="Username" />
          <Field name="role" label="Role" options={roles} />
        </Form>
      </Setting>
      <Setting
        title="Visibility"
        about="To anyone but its people and the administrators, a private skill does not exist."
      >
        <p>This skill is {isPrivate ? "private" : "public"}.</p>
        <Form does={isPrivate ? "public" : "private"} submit={`Make it ${isPrivate ? "public" : "private"}`} />
      </Setting>
      <Setting title="Name" about="The old name keeps leading here, and lockfiles are not affected.">
        <Form does="rename" submit="Rename" inline>
          <Field name="name" label="New name" value={name} />
        </Form>
      </Setting>
      <Setting
        title="Transfer"
        about="Nothing moves until the other account accepts. History and downloads go with it."
      >
        {recipient && <p>It is on offer to {recipient}.</p>}
        {recipient ? (
          <Form does="keep" submit="Take the offer back" />
        ) : (
          <Form does="transfer" submit="Offer it" tone="danger" inline>
            <Field name="to" label="New owner" />
          </Form>
        )}
      </Setting>
    </>
  );
}

const Leaving = ({ view }: { view: OpenSkill }) => (
  <Setting title="Your part" about={`You are a ${view.role} of this skill. Only its owner can add you again.`}>
    <Form does="leave" submit="Leave" tone="danger" />
  </Setting>
);

const id = (visit: Visit): string => param(visit, "id");
const AnyVersion = { version: z.string().max(128).optional() };

export const settingsRoutes = page({
  path: "/skills/:id/settings",
  access: "signed-in",
  async show(visit) {
    const { registry } = visit;
    const view = await openVisited(visit);
    const admin = isAdmin(registry.viewer);
    if (view.role === "reader" && !admin) return skillPage(view, "Settings", <Leaving view={view} />);
    await openOwnSkill(registry, { ref: view.skill.id });
    const [versions, members, recipient, successor] = await Promise.all([
      listVersions(registry, view, pagingOf(visit, PAGE_SIZE)),
      listMembers(registry, view.skill.id),
      pendingRecipient(registry, view.skill.id),
      successorOf(registry, view),
    ]);
    const body = (
      <>
        <Releases view={view} versions={versions} />
        <Deprecation view={view} successor={successor ? fullName(successor) : undefined} />
        {(view.role === "owner" || admin) && <Ownership view={view} members={members} recipient={recipient} />}
        {view.role !== null && view.role !== "owner" && <Leaving view={view} />}
      </>
    );
    return skillPage(view, "Settings", body);
  },
  actions: {
    withdraw: action(
      AnyVersion,
      (visit, { version }) => withdraw(visit.registry, { ref: id(visit), version }),
      "Withdrawn.",
    ),
    restore: action(
      AnyVersion,
      (visit, { version }) => restore(visit.registry, { ref: id(visit), version }),
      "Restored.",
    ),
    latest: action(
      AnyVersion,
      (visit, { version }) => setLatest(visit.registry, id(visit), version ?? null),
      "The version that installs by default is set.",
    ),
    deprecate: action(
      { message: filledText(500), successor: z.string().max(200).optional() },
      (visit, notice) => deprecate(visit.registry, id(visit), notice),
      "The notice is up.",
    ),
    undeprecate: action({}, (visit) => deprecate(visit.registry, id(visit), null), "The notice is removed."),
    member: action(
      { username: filledText(64), role: z.enum(["maintainer", "reader"]) },
      (visit, member) => setMember(visit.registry, id(visit), member),
      "They are added, and were told by mail.",
    ),
    remove: action(
      { username: filledText(64) },
      (visit, { username }) => removeMember(visit.registry, id(visit), username),
      "They are removed.",
    ),
    leave: action({}, async (visit) => {
      await removeMember(visit.registry, id(visit), requireIdentity(visit.registry).username);
      return redirect("/portal");
    }),
    private: action({}, (visit) => setPrivate(visit.registry, id(visit), true), "The skill is private."),
    public: action({}, (visit) => setPrivate(visit.registry, id(visit), false), "The skill is public."),
    rename: action({ name: filledText(200) }, (visit, { name }) => rename(visit.registry, id(visit), name), "Renamed."),
    transfer: action(
      { to: filledText(64) },
      (visit, { to }) => offerTransfer(visit.registry, id(visit), to),
      "The offer is made, and they were told by mail.",
    ),
    keep: action({}, (visit) => offerTransfer(visit.registry, id(visit), null), "The offer is taken back."),
  },
});
