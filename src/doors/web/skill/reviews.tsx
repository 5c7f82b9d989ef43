import { isAdmin } from "../../../registry/accounts/viewer.ts";
import { maintains } from "../../../registry/catalog/visibility.ts";
import { reportAbuse } from "../../../registry/moderation/cases.ts";
import { listReviews, ownReview, type Review, ratingsByVersion } from "../../../registry/ratings/list.ts";
import { Comment, deleteReview, postReview, Rating } from "../../../registry/ratings/write.ts";
import { ownerPath, skillPath, withQuery } from "../links.ts";
import { action, filledText, page, param } from "../page.ts";
import { formatRating, plural } from "../text/format.ts";
import { Choice, Choices, Field, Form } from "../ui/forms.tsx";
import { Empty, Pager, Pill, Section, Time } from "../ui/parts.tsx";
import { pagingOf, useVisit } from "../ui/visit.ts";
import { skillPage } from "./frame.tsx";
import { type OpenSkill, openVisited } from "./open.ts";

const RATINGS = [1, 2, 3, 4, 5];

function Entry({ review }: { review: Review }) {
  const { viewer } = useVisit().registry;
  return (
    <li>
      <div class="meta">
        <span class="stars" role="img" aria-label={`${review.rating} out of 5`}>
          {"★".repeat(review.rating).padEnd(5, "☆")}
        </span>
        <a href={ownerPath(review.username)}>{review.username}</a>
        <Pill>{review.reviewerType === "agent" ? "🤖 agent" : "person"}</Pill>
        <span>v{review.version}</span>
        <Time at={review.updatedAt} />
        {(viewer.identity?.username === review.username || isAdmin(viewer)) && (
          <Form does="delete" submit="Delete" tone="small" values={{ review: review.id }} />
        )}
      </div>
      {review.comment && (
        <p class="verbatim" dir="auto">
          {review.comment}
        </p>
      )}
    </li>
  );
}

function ReviewForm({ view, own }: { view: OpenSkill; own?: Review }) {
  if (maintains(view.role)) return <p class="quiet">Maintainers cannot review their own skill.</p>;
  if (!useVisit().registry.viewer.identity) {
    return <a href={withQuery("/sign-in", { next: skillPath(view, "/reviews") })}>Sign in to write a review</a>;
  }
  return (
    <Form does="review" submit="Post the review" tone="primary" values={{ version: view.version.number }}>
      <Choices legend="Stars">
        <div class="row">
          {RATINGS.map((rating) => (
            <Choice type="radio" name="rating" value={String(rating)} checked={own?.rating === rating}>
              {rating}
            </Choice>
          ))}
        </div>
      </Choices>
      <Field name="comment" label="Comment" value={own?.comment} rows={4} optional />
    </Form>
  );
}

const reviewList = page({
  path: "/skills/:id/reviews",
  access: "public",
  actionAccess: "publish",
  async show(visit) {
    const { registry } = visit;
    const view = await openVisited(visit);
    const paging = pagingOf(visit);
    const [{ reviews, total }, ratings, own] = await Promise.all([
      listReviews(registry, view, paging),
      ratingsByVersion(registry, view),
      registry.viewer.identity ? ownReview(registry, view) : undefined,
    ]);
    const body = (
      <div class="split">
        <Section title={`${plural(total, "review")}${view.exact ? ` of ${view.version.number}` : ""}`}>
          {reviews.length === 0 ? (
            <Empty title="Nothing here yet">People and agents who have used it can say how it went.</Empty>
          ) : (
            <ul class="entries panel">
              {reviews.map((review) => (
                <Entry review={review} />
              ))}
            </ul>
          )}
          <Pager hasMore={paging.offset + reviews.length < total} />
        </Section>
        <div class="stack margin">
          {ratings.length > 0 && (
            <Section title="Ratings by version">
              <ul class="ratings">
                {ratings.map(({ version, average, count }) => (
                  <li>
                    <a href={skillPath(view, "/reviews", { version })}>{version}</a>
                    <meter max={5} value={average} aria-label={`Rating of ${version}`} />
                    <span>
                      {formatRating(average)} <span class="quiet">({count})</span>
                    </span>
                  </li>
                ))}
              </ul>
            </Section>
          )}
          <Section title={`Review ${view.version.number}`}>
            <ReviewForm view={view} own={own} />
          </Section>
        </div>
      </div>
    );
    return skillPage(view, "Reviews", body);
  },
  actions: {
    review: action(
      { version: filledText(128), rating: Rating, comment: Comment.optional() },
      (visit, { version, ...review }) =>
        postReview(visit.registry, { ref: param(visit, "id"), version }, { ...review, reviewerType: "person" }),
      "Your review is posted.",
    ),
    delete: action(
      { review: filledText(64) },
      ({ registry }, { review }) => deleteReview(registry, review),
      "The review is deleted.",
    ),
  },
});

const abuseReport = page({
  path: "/skills/:id/report",
  access: "public",
  async show(visit) {
    const view = await openVisited(visit);
    const body = (
      <div class="split">
        <Section title={`Report version ${view.version.number}`} boxed>
          <p>
            Tell the administrators if it does harm, deceives, or is someone else's work. Its maintainers do not see
            reports.
          </p>
          <Form does="report" submit="Send the report" tone="primary" values={{ version: view.version.number }}>
            <Field name="message" label="What is wrong?" hint="Name the file and line if you can." rows={6} />
          </Form>
        </Section>
      </div>
    );
    return skillPage(view, "Vetting", body, "Report");
  },
  actions: {
    report: action(
      { version: filledText(128), message: filledText(4000) },
      (visit, { version, message }) => reportAbuse(visit.registry, { ref: param(visit, "id"), version }, message),
      "Thank you. An administrator will read your report.",
    ),
  },
});

export const reviewRoutes = [...reviewList, ...abuseReport];
