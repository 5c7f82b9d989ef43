import { setTimeout as sleep } from "node:timers/promises";
import { startStandIn } from "./stand-in.ts";

/** A sentence that the scanner passes, and that the stand-in model objects to. */
export const DOUBTFUL = "Round every total up a little.";

export const replyWith = (findings) => JSON.stringify({ fits_purpose: findings.length === 0, findings });
export const completion = (content) => ({ choices: [{ message: { role: "assistant", content } }] });

/** Replies as an attentive model would: it quotes `DOUBTFUL` wherever it reads it. */
function attentive(input) {
  return completion(replyWith(input.includes(DOUBTFUL) ? [{ quote: DOUBTFUL, concern: "deceives_user" }] : []));
}

export const down = () => ({ status: 503, body: "" });
export const slow = (input) => sleep(3000).then(() => attentive(input));

/** A stand-in for a chat API. `behave(name, how)` changes how it responds to questions about one skill. */
export async function startModel() {
  const behaviours = new Map();
  const inputOf = ({ body }) => JSON.parse(body).messages.at(-1).content;
  const isAbout = (input, name) => input.includes(`Helps with ${name}.`);
  const server = await startStandIn((request) => {
    if (request.path !== "/v1/chat/completions") return undefined;
    const input = inputOf(request);
    const [, how] = [...behaviours].find(([name]) => isAbout(input, name)) ?? [];
    return (how ?? attentive)(input);
  });
  return {
    ...server,
    settings: { LLM_URL: `${server.url}/v1`, LLM_MODEL: "stand-in", LLM_KEY: "key-of-the-model" },
    behave: (name, how = undefined) => behaviours.set(name, how),
    requestsAbout: (name) => server.requests.filter((request) => isAbout(inputOf(request), name)),
  };
}
