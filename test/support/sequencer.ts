import { BaseSequencer } from "vitest/node";

const SLOW_FILES = ["web/pages", "operations/platform", "operations/access", "cli/install", "api/limits"];

const isSlow = ({ moduleId }) => SLOW_FILES.some((name) => moduleId.endsWith(`/${name}.test.ts`));

/** In a fresh checkout Vitest knows no durations, and would leave a short file that runs for long to run last, alone. */
export class SlowFilesFirst extends BaseSequencer {
  override async sort(files) {
    const sorted = await super.sort(files);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}
