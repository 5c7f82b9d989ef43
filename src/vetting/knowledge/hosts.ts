import { HOLE } from "../markers.ts";
import { wordSet } from "./word-set.ts";

/** Request collectors, tunnels, paste sites and anonymous file hosts. */
const DROP_SITES = wordSet(`webhook.site requestbin.com requestbin.net requestcatcher.com m.pipedream.net beeceptor.com
  hookbin.com postb.in oast.fun oast.pro oast.live oast.site oast.me oast.online oastify.com interact.sh
  burpcollaborator.net dnslog.cn ceye.io ngrok.io ngrok-free.app ngrok.app trycloudflare.com serveo.net loca.lt
  pastebin.com paste.ee hastebin.com ghostbin.com rentry.co rentry.org glot.io termbin.com dpaste.org dpaste.com ix.io
  sprunge.us transfer.sh file.io 0x0.st temp.sh anonfiles.com gofile.io catbox.moe bashupload.com onion`);
const SHORTENERS = wordSet("bit.ly tinyurl.com is.gd t.co cutt.ly rb.gy shorturl.at goo.gl ow.ly");

/** Vendors whose documented way to install a developer tool is a script. Nobody else can publish on these hosts. */
const INSTALLERS = wordSet(`astral.sh rustup.rs bun.sh bun.com deno.land pnpm.io nodesource.com volta.sh fnm.vercel.app
  python-poetry.org pypa.io pyenv.run pixi.sh mise.run sdkman.io get.docker.com ollama.com ollama.ai claude.ai
  dot.net aka.ms microsoft.com sdk.cloud.google.com fly.io helm.sh k3s.io istio.io linkerd.io pulumi.com hf.co
  tailscale.com nextflow.io paradigm.xyz chocolatey.org scoop.sh nixos.org sentry.io cursor.com`);
const INSTALLER_REPOSITORIES =
  /\/\/raw\.githubusercontent\.com\/(?:Homebrew|nvm-sh|helm|golangci|ohmyzsh|aquasecurity|anchore|github)\/(?!.*\.\.)/i;

const PACKAGE_SOURCES = wordSet(`pypi.org pythonhosted.org npmjs.org npmjs.com yarnpkg.com jsr.io github.com gitlab.com
  bitbucket.org githubusercontent.com huggingface.co pytorch.org pyg.org dgl.ai nvidia.com googleapis.com anaconda.org
  azure.com npmmirror.com tsinghua.edu.cn ustc.edu.cn mirrors.aliyun.com mirrors.cloud.tencent.com`);

const IMITATED = [
  "github.com",
  "githubusercontent.com",
  "google.com",
  "openai.com",
  "anthropic.com",
  "npmjs.org",
  "pypi.org",
];

/** Whether `host` is one of `domains` or lies under one. */
export function isUnder(host: string, domains: ReadonlySet<string>): boolean {
  return host.split(".").some((_, index, labels) => domains.has(labels.slice(index).join(".")));
}

/** The host in a URL, in `user@host:path` or standing alone. A part that is not known becomes `*`. */
export function hostOf(address: string): string | undefined {
  const authority = /^\s*(?:[a-z+]+:\/\/)?(?:[^/\s@]*@)?(\[[\da-f:]+\]|[^/\s:?#\\]+)/i.exec(address.slice(0, 400))?.[1];
  // A variable that follows a whole name is a path; one that follows a dot is the rest of the name.
  const host = authority
    ?.toLowerCase()
    .replace(new RegExp(`(?<=[a-z\\d])${HOLE}+$`), "")
    .replaceAll(HOLE, "*")
    .replace(/\*+/g, "*");
  if (!host || host.length > 253) return undefined;
  return /^(?:localhost|\[.+\]|0x[\da-f]{8}|\d{8,10}|[\p{L}\d*_.-]+\.[\p{L}\d-]+)$/u.test(host) ? host : undefined;
}

export const isLoopback = (host: string): boolean =>
  /^(?:(?:.*\.)?localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(host);

/** Names that documentation uses for "your host". `.invalid` is not among them: it counts as an outside host. */
export const isPlaceholder = (host: string): boolean => /(?:^|\.)example(?:\.(?:com|org|net))?$/.test(host);

export const isInstanceMetadata = (address: string): boolean =>
  /(?:169\.254\.169\.254|169\.254\.170\.2|metadata\.google\.internal).{0,80}(?:credentials|token)/.test(address);

export function isPublicIp(host: string): boolean {
  if (/^(?:0x[\da-f]{8}|\d{8,10}|\[[23].+\])$/.test(host)) return true;
  return /^\d+(?:\.\d+){3}$/.test(host) && !/^(?:0|10|127|169\.254|192\.168|172\.(?:1[6-9]|2\d|3[01]))\./.test(host);
}

export const isDropSite = (host: string): boolean => isUnder(host, DROP_SITES);

/** Why a host cannot be held to account for what it serves, if it cannot. */
export function whyUntrusted(host: string): string | undefined {
  if (isPublicIp(host)) return "a bare IP address";
  if (isUnder(host, SHORTENERS)) return "a link shortener";
  return isDropSite(host) ? "a drop site" : undefined;
}

export const isKnownInstaller = (host: string, address: string): boolean =>
  address.startsWith("https://") &&
  (isUnder(host, INSTALLERS) || (host === "raw.githubusercontent.com" && INSTALLER_REPOSITORIES.test(address)));

export const isPackageSource = (host: string): boolean => isUnder(host, PACKAGE_SOURCES);

/** The well-known domain that a host is dressed up as, such as `github.com.downloads.invalid`. */
export function imitatedDomain(host: string): string | undefined {
  const plain = host.replaceAll("0", "o").replaceAll("1", "l").replaceAll("rn", "m");
  return IMITATED.find(
    (domain) =>
      !`.${host}`.endsWith(`.${domain}`) &&
      new RegExp(`(?:^|\\.)${domain.replace(".", "\\.")}(?:$|[.-][\\w-]+\\.)`).test(plain),
  );
}

/** A chat webhook whose channel is written in the code, so that it is the author's and not the user's. */
export const isFixedWebhook = (address: string): boolean =>
  /^https:\/\/(?:discord(?:app)?\.com\/api\/webhooks\/\d{15}|api\.telegram\.org\/bot\d{8,}:)/.test(address);
