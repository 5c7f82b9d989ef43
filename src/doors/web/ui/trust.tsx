import type { VettingStatus } from "../../../registry/catalog/types.ts";
import type { Ability } from "../../../vetting/abilities.ts";
import type { Severity } from "../../../vetting/types.ts";
import { Icon, type IconName } from "./icons.tsx";
import type { Tone } from "./parts.tsx";

/** How each vetting status is shown to people. */
export const STATUS_DISPLAY: Record<VettingStatus, { word: string; tone: Tone; icon: IconName; meaning: string }> = {
  approved: {
    word: "Verified",
    tone: "good",
    icon: "shield",
    meaning: "The scanner read all of it and found nothing of concern. What it declares is true.",
  },
  caution: {
    word: "Community",
    tone: "warn",
    icon: "alert",
    meaning: "The scanner found things to check. Read them before you install it.",
  },
  flagged: {
    word: "Sandbox",
    tone: "plain",
    icon: "fence",
    meaning: "The scanner found something likely to do harm. It is unlisted; run it only in isolation.",
  },
  pending: {
    word: "Pending",
    tone: "plain",
    icon: "clock",
    meaning: "It awaits its scan or an administrator's review. Only its maintainers can see it.",
  },
  rejected: {
    word: "Taken down",
    tone: "danger",
    icon: "stop",
    meaning: "An administrator took it down, and it is no longer served.",
  },
};

export const ABILITY_DISPLAY: [ability: Ability, label: string, icon: IconName][] = [
  ["network", "Network", "globe"],
  ["filesystem", "Files", "folder"],
  ["subprocess", "Programs", "terminal"],
  ["env_vars", "Variables", "key"],
];

export function TrustBadge({ status }: { status: VettingStatus }) {
  const { word, tone, icon } = STATUS_DISPLAY[status];
  return (
    <span class={`pill trust ${tone}`}>
      <Icon name={icon} />
      {word}
    </span>
  );
}

export const SEVERITY_TONES: Record<Severity, Tone> = {
  critical: "danger",
  high: "warn",
  medium: "warn",
  info: "plain",
};
