import type { Operation } from "../operation.ts";
import { getSkill, getVersions } from "./detail.ts";
import { downloadForAgent, downloadSkill, getFile } from "./download.ts";
import { getJob, getVersionStatus, rescanVersion } from "./job.ts";
import { getOwnerSkills, getOwnSkills, getSkills } from "./list.ts";
import { getSchema } from "./schema.ts";
import { uploadSkill } from "./upload.ts";

export const skillOperations: Operation[] = [
  uploadSkill,
  getJob,
  getVersionStatus,
  rescanVersion,
  getSkills,
  getSkill,
  getVersions,
  getSchema,
  downloadForAgent,
  downloadSkill,
  getFile,
  getOwnerSkills,
  getOwnSkills,
];
