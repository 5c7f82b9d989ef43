import { requireIdentity } from "../../../registry/accounts/viewer.ts";
import { listOwnSkills } from "../../../registry/catalog/list.ts";
import type { SkillCard } from "../../../registry/catalog/types.ts";
import { fullName } from "../../../registry/catalog/visibility.ts";
import { listOwnAppeals } from "../../../registry/moderation/cases.ts";
import { acceptTransfer, declineTransfer, listOffers, parseNewName } from "../../../registry/ownership/transfer.ts";
import { INPUT } from "../form-input.ts";
import { skillPath, withQuery } from "../links.ts";
import { action, page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import { formatCount, formatSkillRating, plural } from "../text/format.ts";
import { Cards, SkillLink, StatePills } from "../ui/cards.tsx";
import { CaseList } from "../ui/cases.tsx";
import { Section } from "../ui/containers.tsx";
import { Field, Form } from "../ui/forms.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Empty, Table, Time } from "../ui/parts.tsx";
import { portalPage } from "./frame.tsx";

const PAGE_SIZE = 50;

function Offer({ card }: { card: SkillCard }) {
  const values = { skill: card.skill.id };
  return (
    <Section title={`${card.skill.owner} offers you ${card.skill.name}`} boxed>
      <p>If you accept, you own {fullName(card)}, with its versions and downloads, and its old name leads to you.</p>
      <div class="row bottom">
        <Form actionName="accept" submit="Accept" tone="primary" values={values} inline>
          <Field name="name" label="Its name under your account" value={card.skill.name} />
        </Form>
        <Form actionName="decline" submit="Decline" values={values} />
      </div>
    </Section>
  );
}

function rowOf(card: SkillCard) {
  const { skill, version } = card;
  return [
    <SkillLink card={card} />,
    <div class="row">
      {version.number} <StatePills card={card} />
    </div>,
    formatCount(skill.downloadCount),
    formatCount(skill.downloads7d),
    skill.ratingCount > 0 ? `${formatSkillRating(skill)} (${skill.ratingCount})` : "–",
    <Time at={skill.updatedAt} />,
    <a href={skillPath(card, "/settings")}>Settings</a>,
  ];
}

const mySkills = page({
  path: "/portal",
  access: "signed-in",
  actionAccess: "account",
  async show(request) {
    const { registry } = request;
    const { scopes } = requireIdentity(registry);
    if (!scopes.includes("read")) {
      const advice = "It lacks the read scope. Sign in by mailed link, or with another key, to see them.";
      return portalPage("My skills", <Empty title="The key you signed in with cannot list skills">{advice}</Empty>);
    }
    const paging = pagingOf(request, PAGE_SIZE);
    const [own, shared, offers] = await Promise.all([
      listOwnSkills(registry, paging),
      listOwnSkills(registry, paging, "reader"),
      scopes.includes("account") ? listOffers(registry) : [],
    ]);
    const columns = ["Skill", "Version", "Downloads", "This week", "Rating", "Updated", "Manage"];
    return portalPage(
      "My skills",
      <>
        {offers.map((card) => (
          <Offer card={card} />
        ))}
        {own.total === 0 ? (
          <Empty title="You have published nothing yet">
            <a href="/portal/upload">Upload a skill</a>, <a href="/portal/write">write one in the page</a>, or see{" "}
            <a href="/most-wanted">what people are missing</a>.
          </Empty>
        ) : (
          <Section title={plural(own.total, "skill")}>
            <Table label="Your skills" columns={columns} rows={own.cards.map(rowOf)} />
          </Section>
        )}
        {shared.cards.length > 0 && (
          <Section title="Shared with you">
            <Cards cards={shared.cards} />
          </Section>
        )}
        <Pager hasMore={paging.offset + paging.limit < Math.max(own.total, shared.total)} />
      </>,
    );
  },
  actions: {
    accept: action(
      { skill: INPUT.id, name: INPUT.optionalName },
      ({ registry }, { skill, name }) => acceptTransfer(registry, skill, parseNewName(name)),
      "The skill is yours.",
    ),
    decline: action({ skill: INPUT.id }, ({ registry }, { skill }) => declineTransfer(registry, skill), "Declined."),
  },
});

const myAppeals = page({
  path: "/portal/appeals",
  access: "read",
  async show(request) {
    const paging = pagingOf(request);
    const cases = await listOwnAppeals(request.registry, paging);
    return portalPage(
      "Appeals",
      <>
        {cases.length === 0 ? (
          <Empty title="No appeals">
            If a verdict on one of your skills is wrong, contest it on that skill's Vetting tab.
          </Empty>
        ) : (
          <div class="panel">
            <CaseList
              cases={cases}
              linkOf={({ skillId, versionNumber }) =>
                withQuery(`/skills/${skillId}/vetting`, { version: versionNumber })
              }
            />
          </div>
        )}
        <Pager hasMore={cases.length === paging.limit} />
      </>,
    );
  },
});

export const ownSkillRoutes = [...mySkills, ...myAppeals];
