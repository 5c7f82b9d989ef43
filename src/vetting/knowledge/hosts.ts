import { HOLE } from "../markers.ts";
import { wholeMatch } from "../regexp.ts";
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
  dot.net aka.ms microsoft.com sdk.cloud.google.com fly.io helm.sh k3s.io istio.io linkerd.io pulumi.com micro.mamba.pm
  tailscale.com nextflow.io paradigm.xyz chocolatey.org scoop.sh nixos.org sentry.io cursor.com starship.rs taskfile.dev
  rclone.org deno.com fluxcd.io temporal.download wasmtime.dev install.duckdb.org cli.doppler.com opencode.ai
  get.opentofu.org release.anza.xyz get.jetify.com install.determinate.systems get.volta.sh get-ghcup.haskell.org
  install.julialang.org`);
/** The GitHub accounts of such vendors. */
const INSTALLER_OWNERS = wordSet(`homebrew nvm-sh helm golangci ohmyzsh aquasecurity anchore github microsoft azure aws
  google googlecloudplatform kubernetes kubernetes-sigs docker hashicorp astral-sh denoland pyenv pypa rust-lang
  conda-forge huggingface databricks supabase fluxcd k3d-io tilt-dev terraform-linters infracost securego reviewdog
  trufflesecurity gitleaks dapr nektos scoopinstaller`);
/** A file on a branch or a tag. A pull request or a commit may be an outsider's, also under the vendor's name. */
const REPOSITORY_FILE = /^https:\/\/[^/]+\/([\w-]+)\/[\w.-]+\/(?!(?:refs\/)?pull\/|[\da-f]{4,40}\/)[^%]*$/i;
/** Vendors' installers on hosts where others can publish too. */
const INSTALLER_PATHS = /^https:\/\/(?:hf|huggingface)\.co\/cli\/install\./;

/** The usual package registries, code hosts and their mirrors. */
const PACKAGE_SOURCES = wordSet(`pypi.org pythonhosted.org npmjs.org npmjs.com yarnpkg.com jsr.io github.com gitlab.com
  bitbucket.org githubusercontent.com huggingface.co pytorch.org pyg.org dgl.ai nvidia.com googleapis.com anaconda.org
  azure.com npmmirror.com tsinghua.edu.cn ustc.edu.cn mirrors.aliyun.com mirrors.cloud.tencent.com`);

const IMITATED_DOMAINS = [
  "github.com",
  "githubusercontent.com",
  "google.com",
  "openai.com",
  "anthropic.com",
  "npmjs.org",
  "pypi.org",
];

/** Only this much of a URL is looked at. */
export const MAX_URL_LENGTH = 400;
const MAX_HOST_LENGTH = 253;
/** An optional scheme and user, then the host. */
const URL_HOST = /^\s*(?:[a-z+]+:\/\/)?(?:[^/\s@?#]*@)?(\[[\da-f:]+\]|[^/\s:?#\\]+)/i;
/** A hole straight after a whole name is taken to be the path. One after a dot is the rest of the name. */
const TRAILING_HOLES = new RegExp(`(?<=[a-z\\d])${HOLE}+$`);
const DOTTED_NAME = /^[\p{L}\d*_.-]+\.[\p{L}\d-]+$/u;
const IPV4 = /^\d+(?:\.\d+){3}$/;
const IPV4_AS_ONE_NUMBER = /^(?:0x[\da-f]{8}|\d{8,10})$/;
const PRIVATE_IPV4 = /^(?:0|10|127|169\.254|192\.168|172\.(?:1[6-9]|2\d|3[01]))\./;
const IPV6 = /^\[.+\]$/;
const GLOBAL_IPV6 = /^\[[23].+\]$/;
const LOOPBACK = wholeMatch(/(?:.*\.)?localhost/, /127\.[\d.]+/, /0\.0\.0\.0/, /\[::1?\]/);
const METADATA_CREDENTIALS =
  /(?:169\.254\.169\.254|169\.254\.170\.2|metadata\.google\.internal).{0,80}(?:credentials|token)/;
const CHAT_WEBHOOK = /^https:\/\/(?:discord(?:app)?\.com\/api\/webhooks\/\d{15}|api\.telegram\.org\/bot\d{8,}:)/;

/** Whether `host` is one of `domains` or a subdomain of one. */
function isUnder(host: string, domains: ReadonlySet<string>): boolean {
  return host.split(".").some((_, index, labels) => domains.has(labels.slice(index).join(".")));
}

/** The host in a URL, in `user@host:path` or standing alone. A part that is not known becomes `*`. */
export function hostOf(url: string): string | undefined {
  const written = URL_HOST.exec(url.slice(0, MAX_URL_LENGTH))?.[1] ?? "";
  const host = written.toLowerCase().replace(TRAILING_HOLES, "").replaceAll(HOLE, "*").replace(/\*+/g, "*");
  if (host.length > MAX_HOST_LENGTH) return undefined;
  const isHost = host === "localhost" || [DOTTED_NAME, IPV4_AS_ONE_NUMBER, IPV6].some((format) => format.test(host));
  return isHost ? host : undefined;
}

export const isLoopback = (host: string): boolean => LOOPBACK.test(host);

/** Names that documentation uses for "your host". `.invalid` is not among them: it counts as an outside host. */
export const isPlaceholder = (host: string): boolean => /(?:^|\.)example(?:\.(?:com|org|net))?$/.test(host);

/** Whether a URL asks a cloud's instance metadata service for credentials. */
export const isInstanceMetadata = (url: string): boolean => METADATA_CREDENTIALS.test(url);

/** An IP address that is written as one number is disguised, and counts whatever its range. */
export function isPublicIp(host: string): boolean {
  if (IPV4_AS_ONE_NUMBER.test(host) || GLOBAL_IPV6.test(host)) return true;
  return IPV4.test(host) && !PRIVATE_IPV4.test(host);
}

export const isDropSite = (host: string): boolean => isUnder(host, DROP_SITES);

/** For a host that does not show who is behind it, the kind of host that it is. */
export function whyUntrusted(host: string): string | undefined {
  if (isPublicIp(host)) return "a bare IP address";
  if (isUnder(host, SHORTENERS)) return "a link shortener";
  return isDropSite(host) ? "a drop site" : undefined;
}

/**
 * Whether a URL is the installer of a well-known tool. A repository that merely shares the skill's name does not count:
 * a hostile author chooses both.
 */
export function isKnownInstaller(host: string, url: string): boolean {
  if (!url.startsWith("https://") || url.includes("..")) return false;
  if (host === "raw.githubusercontent.com") {
    return INSTALLER_OWNERS.has(REPOSITORY_FILE.exec(url)?.[1]?.toLowerCase() ?? "");
  }
  return isUnder(host, INSTALLERS) || INSTALLER_PATHS.test(url);
}

export const isPackageSource = (host: string): boolean => isUnder(host, PACKAGE_SOURCES);

/** The well-known domain that a host imitates, as do `g00gle.com` and `github.com.x.invalid`. */
export function imitatedDomain(host: string): string | undefined {
  const asRead = host.replaceAll("0", "o").replaceAll("1", "l").replaceAll("rn", "m");
  return IMITATED_DOMAINS.find((domain) => {
    const isGenuine = host === domain || host.endsWith(`.${domain}`);
    const escaped = domain.replace(".", "\\.");
    return !isGenuine && new RegExp(`(?:^|\\.)${escaped}(?:$|[.-][\\w-]+\\.)`).test(asRead);
  });
}

/** A chat webhook whose channel is written in the code, so that it is the author's and not the user's. */
export const isFixedWebhook = (url: string): boolean => CHAT_WEBHOOK.test(url);
