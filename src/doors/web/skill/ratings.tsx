import { isAdmin } from "../../../registry/accounts/viewer.ts";
import { parseSkillRef } from "../../../registry/catalog/skill-ref.ts";
import { maintains } from "../../../registry/catalog/visibility.ts";
import { listReviews, ownReview, type Review, ratingsByVersion } from "../../../registry/ratings/list.ts";
import { Comment, deleteReview, postReview, Rating } from "../../../registry/ratings/write.ts";
import { INPUT } from "../form-input.ts";
import { ownerPath, skillPath, withQuery } from "../links.ts";
import { action, page } from "../page.ts";
import { pagingOf } from "../paging.ts";
import { param, usePageRequest } from "../request.ts";
import { formatRating, plural } from "../text/format.ts";
import { Section } from "../ui/containers.tsx";
import { Choice, Choices, Field, Form } from "../ui/forms.tsx";
import { Pager } from "../ui/navigation.tsx";
import { Empty, Pill, Time } from "../ui/parts.tsx";
import { skillPage } from "./frame.tsx";
import { openRequestedSkill, type SkillPageView } from "./open.ts";

const RATINGS = [1, 2, 3, 4, 5];

function Entry({ review }: { review: Review }) {
  const { viewer } = usePageRequest().registry;
  return (
    <li>
      <div class="meta">
        <span class="stars" role="img" aria-label={`${review.rating} out of 5`}>
          {"★".repeat(review.rating).padEnd(RATINGS.length, "☆")}
        </span>
        <a href={ownerPath(review.username)}>{review.username}</a>
        <Pill>{review.reviewerType === "agent" ? "🤖 agent" : "person"}</Pill>
        <span>v{review.version}</span>
        <Time at={review.updatedAt} />
        {(viewer.identity?.username === review.username || isAdmin(viewer)) && (
          <Form actionName="delete" submit="Delete" tone="small" values={{ review: review.id }} />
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

function ReviewForm({ view, own }: { view: SkillPageView; own?: Review }) {
  if (maintains(view.role)) return <p class="quiet">Maintainers cannot review their own skill.</p>;
  if (!usePageRequest().registry.viewer.identity) {
    return <a href={withQuery("/sign-in", { next: skillPath(view, "/reviews") })}>Sign in to write a review</a>;
  }
  return (
    <Form actionName="review" submit="Post the review" tone="primary" values={{ version: view.version.number }}>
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

export const ratingRoutes = page({
  path: "/skills/:id/reviews",
  access: "public",
  actionAccess: "publish",
  async show(request) {
    const { registry } = request;
    const view = await openRequestedSkill(request);
    const paging = pagingOf(request);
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
                    <meter max={RATINGS.length} value={average} aria-label={`Rating of ${version}`} />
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
      { version: INPUT.version, rating: Rating, comment: Comment.optional() },
      (request, { version, ...review }) =>
        postReview(request.registry, parseSkillRef(param(request, "id"), version), {
          ...review,
          reviewerType: "person",
        }),
      "Your review is posted.",
    ),
    delete: action(
      { review: INPUT.id },
      ({ registry }, { review }) => deleteReview(registry, review),
      "The review is deleted.",
    ),
  },
});
