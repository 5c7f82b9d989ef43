const TELLING =
  /\.(?:ssh|aws|env|gnupg|kube|netrc|npmrc|git-cred|claude|codex|bashrc|zshrc|profile)\b|id_(?:rsa|ed25519)|gcloud|Login Data|Cookies|Keychains|wallet|_history|sudoers|shadow|crontab|\|\s?(?:sudo )?(?:ba)?sh\b|\brm -|(?:^|[\s,])[~/](?:$|[\s,])|\/dev\/|:\/\/\d|_(?:KEY|TOKEN)\b/;

/** Text that may complete a hostile chain. It is followed even where other text has to be given up. */
export const looksSensitive = (text: string): boolean => TELLING.test(text);
