import { z } from "zod";
import { OPINION_GAPS } from "../../vetting/opinion/opinion.ts";

export const SecondOpinionField = z
  .object({
    model: z.string(),
    status: z.enum(["given", ...OPINION_GAPS]).describe("`given`, or why the model has not finished"),
    parts_read: z.int(),
    is_partial: z.boolean().describe("Some of the instructions have not been read"),
    finding_count: z.int().describe("Its findings are among the others, with the code `SECOND_OPINION`"),
    summary: z.string(),
  })
  .meta({ id: "SecondOpinion" })
  .nullable()
  .describe("A language model's reading of the instructions. Null if no model was asked");
