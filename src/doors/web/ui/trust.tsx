import type { VettingStatus } from "../../../registry/catalog/types.ts";
import type { Ability } from "../../../vetting/abilities.ts";
import type { Severity } from "../../../vetting/types.ts";
import { VERDICT_WORDS } from "../../../vetting/verdicts.ts";
import { Icon, type IconName } from "./icons.tsx";
import type { Tone } from "./parts.tsx";

/** How each vetting status is shown to people. */
export const STATUS_DISPLAY: Record<VettingStatus, { word: string; tone: Tone; icon: IconName; meaning: string }> = {
  approved: { ...VERDICT_WORDS.approved, tone: "good", icon: "search" },
  caution: { ...VERDICT_WORDS.caution, tone: "warn", icon: "alert" },
  flagged: { ...VERDICT_WORDS.flagged, tone: "danger", icon: "danger" },
  pending: { ...VERDICT_WORDS.pending, tone: "plain", icon: "clock" },
  rejected: { ...VERDICT_WORDS.rejected, tone: "danger", icon: "stop" },
};

export const ABILITY_ICONS: Record<Ability, IconName> = {
  network: "globe",
  filesystem: "folder",
  subprocess: "terminal",
  env_vars: "key",
};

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
