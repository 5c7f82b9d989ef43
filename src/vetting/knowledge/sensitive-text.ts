import { anyMatch } from "../regexp.ts";

const SENSITIVE_TEXT = anyMatch(
  // Credentials, and files that are run at start-up or set system policy.
  /\.(?:ssh|aws|env|gnupg|kube|netrc|npmrc|git-cred|claude|codex|bashrc|zshrc|profile)\b/,
  /id_(?:rsa|ed25519)|gcloud|Login Data|Cookies|Keychains|wallet|_history|sudoers|shadow|crontab/,
  /_(?:KEY|TOKEN)\b/,
  // A pipe into a shell, or a deletion.
  /\|\s?(?:sudo )?(?:ba)?sh\b|\brm -/,
  // The home or root folder on its own, or a device.
  /(?:^|[\s,])[~/](?:$|[\s,])|\/dev\//,
  // A URL whose host may be an IP address.
  /:\/\/\d/,
);

/**
 * A cheap guess at whether a text could be part of a hostile flow. It never causes a finding. It decides what the
 * interpreter keeps when a limit makes it drop alternatives or skip calls.
 */
export const looksSensitive = (text: string): boolean => SENSITIVE_TEXT.test(text);
