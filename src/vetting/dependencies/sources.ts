/** Where packages usually come from. */
import { posix } from "node:path";
import { hostOf, isLoopback, isPackageSource, isPlaceholder, MAX_URL_LENGTH } from "../knowledge/hosts.ts";
import { wordSet } from "../knowledge/word-set.ts";
import { wholeMatch } from "../regexp.ts";
import type { Site } from "../source.ts";

/** Besides those of PyPI and npm, which `isPackageSource` knows. */
const REGISTRIES = wordSet(`crates.io rsproxy.cn rubygems.org ruby-china.com packagist.org maven.org maven.apache.org
  gradle.org maven.google.com dl.google.com spring.io sonatype.org sonatype.com maven.aliyun.com jitpack.io nuget.org
  golang.org go.dev goproxy.io goproxy.cn golang.google.cn anaconda.com prefix.dev pub.dev hex.pm r-project.org
  deno.land esm.sh unpkg.com jsdelivr.net sheetjs.com huaweicloud.com douban.com doubanio.com python.org brew.sh
  docker.io docker.com ghcr.io gcr.io quay.io nvcr.io mcr.microsoft.com k8s.io public.ecr.aws cgr.dev docker.elastic.co
  gopkg.in go.uber.org go.opentelemetry.io go.mongodb.org go.etcd.io cloud.google.com gorm.io honnef.co mvdan.cc
  modernc.org gotest.tools connectrpc.com rsc.io codeberg.org sr.ht paddlepaddle.org.cn`);
/** Anyone can publish under these, so they hold a project's code and are no registry. */
const OPEN_HOSTING =
  /(?:^|\.)(?:(?<!pkg\.)github\.com|githubusercontent\.com|gitlab\.com|bitbucket\.org|codeberg\.org|sr\.ht|huggingface\.co|storage\.googleapis\.com)$/;
const URL_PATH = /^(?:[a-z]+:\/\/)?(?:[^/@?#]*@)?[^/:?#]+(?::\d+(?=\/))?[/:]([^?#\s]*)/;
const URL_START = /[a-z]+:\/\/.*|\bgit@.*/;

/** Environment variables that tell a package manager where to get packages. */
export const REGISTRY_SETTING = wholeMatch(
  /(?:PIP|UV)_(?:(?:EXTRA_)?INDEX(?:_URL)?|DEFAULT_INDEX|FIND_LINKS)/,
  /(?:NPM|BUN)_CONFIG_REGISTRY|npm_config_registry|YARN_(?:NPM_)?REGISTRY(?:_SERVER)?|COREPACK_NPM_REGISTRY/,
  /GOPROXY|CARGO_REGISTRIES_\w+_INDEX|CONDA_CHANNELS|HOMEBREW_\w*(?:DOMAIN|GIT_REMOTE)/,
);

const firstUrl = (text: string): string => URL_START.exec(text.slice(0, MAX_URL_LENGTH))?.[0] ?? "";

/** The host of the first URL in a text, unless it is this machine or, in a document, stands for the reader's own. */
export function sourceHost({ role }: Site, text: string): string | undefined {
  const url = firstUrl(text);
  const host = url.startsWith("file:") ? undefined : hostOf(url);
  return host && !isLoopback(host) && (role === "code" || !isPlaceholder(host)) ? host : undefined;
}

/** The first folder in the path of the first URL in a text, once steps such as `..` are taken. */
export function firstFolder(text: string): string | undefined {
  const path = URL_PATH.exec(firstUrl(text))?.[1] ?? "";
  return /^\/([\w-]+)\//.exec(posix.normalize(`/${path.replace(/%2e/gi, ".").replaceAll("\\", "/")}`))?.[1];
}

export const isOpenHosting = (host: string): boolean => OPEN_HOSTING.test(host);

export const isUsualSource = (host: string): boolean =>
  isPackageSource(host) || host.split(".").some((_, index, labels) => REGISTRIES.has(labels.slice(index).join(".")));
