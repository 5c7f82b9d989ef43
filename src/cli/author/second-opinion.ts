import type { ChatModel } from "../../outgoing/chat.ts";
import { askAboutPart } from "../../outgoing/opinion.ts";
import type { Transport } from "../../outgoing/request.ts";
import { readChatModel } from "../../settings.ts";
import type { Skill } from "../../skill/types.ts";
import {
  afterPart,
  type OpinionSummary,
  type SecondOpinion,
  summariseOpinion,
  unreadOpinion,
  withOpinion,
} from "../../vetting/opinion/opinion.ts";
import { partsOf } from "../../vetting/opinion/parts.ts";
import type { Report } from "../../vetting/types.ts";
import { usageError } from "../errors.ts";
import { printNote } from "../output.ts";
import { proxyOptions } from "../proxy.ts";

/** The model that the marketplace's own settings name. */
export function configuredModel(): ChatModel {
  const model = readChatModel(process.env);
  if (model) return model;
  throw usageError(
    "--llm needs a model. Set SKILLYARD_LLM_URL to an OpenAI-compatible API, such as http://127.0.0.1:11434/v1, " +
      "and SKILLYARD_LLM_MODEL to the model's name.",
  );
}

/** Reads the parts in turn, and stops at the first failure. What was found before it is kept. */
async function askForOpinion(model: ChatModel, skill: Skill): Promise<SecondOpinion> {
  const proxy = await proxyOptions(new URL(model.url));
  const transport: Transport = (url, init) => fetch(url, { ...init, ...proxy });
  const { parts, isCut } = partsOf(skill);
  let opinion = { ...unreadOpinion(model.name), isCut };
  for (const part of parts) {
    const result = await askAboutPart(model, part, transport);
    if ("failure" in result) {
      printNote(`${new URL(model.url).host} gave no second opinion on ${skill.manifest.name}. ${result.cause}`);
      return { ...opinion, gap: result.failure, failures: 1 };
    }
    opinion = afterPart(opinion, result.findings, parts.length);
  }
  return opinion;
}

/** The report as a marketplace with this model would give it. */
export async function addSecondOpinion(
  model: ChatModel,
  skill: Skill,
  scanned: Report,
): Promise<{ report: Report; second_opinion: OpinionSummary }> {
  const opinion = await askForOpinion(model, skill);
  const isRaised = scanned.verdict === "approved" && opinion.findings.length > 0;
  const report: Report = { ...withOpinion(scanned, opinion), verdict: isRaised ? "caution" : scanned.verdict };
  return { report, second_opinion: summariseOpinion(opinion) };
}
