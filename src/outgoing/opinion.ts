import type { Part } from "../vetting/opinion/parts.ts";
import { questionAbout } from "../vetting/opinion/question.ts";
import { readReply } from "../vetting/opinion/reply.ts";
import type { Finding } from "../vetting/types.ts";
import { type ChatModel, type ChatResult, chat } from "./chat.ts";
import type { Transport } from "./request.ts";

export type PartOpinion = { findings: Finding[] } | Exclude<ChatResult, { reply: string }>;

/** Has the model read one part of a skill. The marketplace and `skillyard lint --llm` both ask in this way. */
export async function askAboutPart(model: ChatModel, part: Part, transport?: Transport): Promise<PartOpinion> {
  const result = await chat(model, questionAbout(part), transport);
  if ("failure" in result) return result;
  const findings = readReply(result.reply, part);
  return findings ? { findings } : { failure: "unusable", cause: "The reply is not the JSON that was asked for." };
}
