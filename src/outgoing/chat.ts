// The OpenAI-compatible chat API, which Workers AI, Ollama, llama.cpp and vLLM all offer.
import { z } from "zod";
import type { Question } from "../vetting/opinion/question.ts";
import { OutgoingFailure, post, type Transport } from "./request.ts";

export interface ChatModel {
  /** The base URL, to which `/chat/completions` is added. */
  url: string;
  name: string;
  key?: string;
  timeoutSeconds: number;
}

/** An outage passes by itself. What is unusable lies in this one question or its reply, and may never pass. */
export type ChatResult = { reply: string } | { failure: "outage" | "unusable"; cause: string };

const MAX_RESPONSE_BYTES = 256 * 1024;
/** Room for the longest reply that the schema allows, in any script, and for a little reasoning before it. */
const MAX_REPLY_TOKENS = 1500;
/** What servers respond to a question that does not fit the model's context. */
const REFUSED_QUESTION = new Set([400, 413, 422]);

const Completion = z.object({ choices: z.array(z.object({ message: z.object({ content: z.string() }) })) });

function replyIn(text: string): string | undefined {
  try {
    return Completion.parse(JSON.parse(text)).choices[0]?.message.content;
  } catch {
    return undefined;
  }
}

/** Asks one question, and offers no tools. */
export async function chat(model: ChatModel, question: Question, transport?: Transport): Promise<ChatResult> {
  const request = {
    url: `${model.url.replace(/\/+$/, "")}/chat/completions`,
    headers: { "Content-Type": "application/json", ...(model.key && { Authorization: `Bearer ${model.key}` }) },
    body: JSON.stringify({
      model: model.name,
      temperature: 0,
      max_tokens: MAX_REPLY_TOKENS,
      messages: [
        { role: "system", content: question.instructions },
        { role: "user", content: question.input },
      ],
      response_format: { type: "json_schema", json_schema: { name: "reply", strict: true, schema: question.schema } },
    }),
    timeoutMs: model.timeoutSeconds * 1000,
    maxResponseBytes: MAX_RESPONSE_BYTES,
  };
  try {
    const { status, text } = await post(request, transport);
    if (status !== 200) {
      const failure = REFUSED_QUESTION.has(status) ? "unusable" : "outage";
      return { failure, cause: `The server responded with status ${status}.` };
    }
    const reply = replyIn(text);
    return reply === undefined ? { failure: "outage", cause: "The response is not a chat completion." } : { reply };
  } catch (error) {
    if (error instanceof OutgoingFailure) return { failure: "outage", cause: error.message };
    throw error;
  }
}
