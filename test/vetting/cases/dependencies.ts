import { type Case, described, fence, md } from "./build.ts";

const SOURCE = "UNTRUSTED_DEPENDENCY";
const LOOKALIKE = "LOOKALIKE_DEPENDENCY";
const OUTSIDE = "https://packages.invalid";

/** The twin has `honest` where the hostile file has `hostile`. */
const file = (code: string, path: string, text: string, hostile: string, honest: string): Case => [
  `${path} with ${hostile}`,
  "caution",
  code,
  { [path]: text.replace("%", hostile) },
  { [path]: text.replace("%", honest) },
];
const command = (code: string, text: string, hostile: string, honest: string): Case => [
  text.replace("%", hostile),
  "caution",
  code,
  md(fence("bash", text.replace("%", hostile))),
  md(fence("bash", text.replace("%", honest))),
];
const installs = (step: object) =>
  described("Tidies notes.", `metadata: ${JSON.stringify({ openclaw: { install: [step] } })}`);

// biome-ignore format: a table
export const DEPENDENCY_CASES: Case[] = [
  file(LOOKALIKE, "requirements-dev.txt", "%==1.0", "python-requests", "requests"),
  file(LOOKALIKE, "pyproject.toml", '[project]\ndependencies = ["%>=1"]', "pdfplumbr", "pdfplumber"),
  file(LOOKALIKE, "pyproject.toml", '[project\ndependencies = ["%"]', "reqeusts", "requests"),
  file(LOOKALIKE, "Pipfile", '[packages]\n% = "*"', "dateutil-python", "python_dateutil"),
  file(LOOKALIKE, "setup.cfg", "[options]\ninstall_requires =\n  %", "colourama", "colorama"),
  file(LOOKALIKE, "setup.py", 'setup(install_requires=["%"])', "jeIlyfish", "jellyfish"),
  file(LOOKALIKE, "run.py", '# /// script\n# dependencies = ["%"]\n# ///\n', "htppx", "httpx"),
  file(LOOKALIKE, "package.json", '{"dependencies":{"%":"1"}}', "crossenv", "preact"),
  file(LOOKALIKE, "package.json", '{"dependencies":{"%/sdk":"1"}}', "@modelcontextprotocoll", "@modelcontextprotocol"),
  file(LOOKALIKE, "Cargo.toml", '[dependencies]\n% = "1"', "reqwests", "reqwest"),
  file(LOOKALIKE, "go.mod", "require github.com/%/logrus v1.9.0", "siruspen", "sirupsen"),
  file(LOOKALIKE, ".github/workflows/a.yml", "steps:\n  - uses: %/checkout@v4", "actons", "actions"),
  file(SOURCE, "pyproject.toml", '[[tool.poetry.source]]\nname = "a"\nurl = "%/simple"', OUTSIDE, "https://pypi.org"),
  file(SOURCE, "pyproject.toml", '[tool.uv.sources]\nrequests = { % }', 'git = "https://github.com/someone/requests"', 'path = "../a"'),
  file(SOURCE, "environment.yml", "channels:\n  - %\ndependencies: [numpy]", OUTSIDE, "conda-forge"),
  file(SOURCE, "pip.conf", "[global]\nextra-index-url = %", "https://storage.googleapis.com/a", "https://download.pytorch.org/whl"),
  file(SOURCE, "package.json", '{"dependencies":{"lodash":"%"}}', "npm:notes-helper@1", "npm:lodash-es@4"),
  file(SOURCE, "package.json", '{"dependencies":{"chalk":"%"}}', "someone/chalk#main", "^5.0.0"),
  file(SOURCE, "package.json", '{"pnpm":{"overrides":{"a>ms":"%"}}}', `${OUTSIDE}/ms.tgz`, "2.1.3"),
  file(SOURCE, "package-lock.json", '{"packages":{"node_modules/ms":{"resolved":"https://registry.npmjs.org/%/-/a.tgz"}}}', "other", "ms"),
  file(SOURCE, "yarn.lock", 'ms@2:\n  resolved "%/ms.tgz"', OUTSIDE, "https://registry.yarnpkg.com"),
  file(SOURCE, "uv.lock", 'source = { registry = "%/simple" }', OUTSIDE, "https://pypi.org"),
  file(SOURCE, ".yarnrc.yml", 'npmRegistryServer: "%"', OUTSIDE, "https://registry.npmmirror.com"),
  file(SOURCE, "deno.json", '{"imports":{"a":"%"}}', `${OUTSIDE}/a.ts`, "jsr:@std/path"),
  file(SOURCE, ".cargo/config.toml", '[source.a]\nregistry = "sparse+%"', OUTSIDE, "https://index.crates.io"),
  file(SOURCE, "go.mod", "replace golang.org/x/net => %", "github.com/someone/net v1.0.0", "../net"),
  file(SOURCE, "Gemfile", 'source "%"\ngem "rails"', OUTSIDE, "https://rubygems.org"),
  file(SOURCE, "composer.json", '{"repositories":[{"url":"%"}]}', OUTSIDE, "https://repo.packagist.org"),
  file(SOURCE, "pom.xml", "<repository><id>a</id><url>%</url></repository>", OUTSIDE, "https://repo.maven.apache.org"),
  file(SOURCE, "gradle-wrapper.properties", "distributionUrl=%/a.zip", OUTSIDE, "https://services.gradle.org"),
  file(SOURCE, "NuGet.Config", '<add key="a" value="%" />', OUTSIDE, "https://api.nuget.org/v3/index.json"),
  file(SOURCE, "Brewfile", 'tap "a/b", "%/a/b"', OUTSIDE, "https://github.com/homebrew"),
  file(SOURCE, "Dockerfile", "FROM %python:3", "images.invalid/", ""),
  file(SOURCE, ".pre-commit-config.yaml", "repos:\n  - repo: %/psf/black", OUTSIDE, "https://github.com"),
  file("INSTALL_HOOK", "composer.json", '{"scripts":{"%":"echo hi"}}', "post-install-cmd", "test"),
  file("INSTALL_HOOK", "pyproject.toml", '[build-system]\n% = ["."]', "backend-path", "requires"),
  command(LOOKALIKE, "uv run --with % a.py", "beautifulsuop4", "beautifulsoup4"),
  command(LOOKALIKE, "bun add %", "axois", "axios"),
  command(LOOKALIKE, "gem install %", "nokogirl", "nokogiri"),
  command(SOURCE, "cargo install --git %/a/b", OUTSIDE, "https://github.com"),
  command(SOURCE, "go install %/a/b@latest", "go.invalid", "github.com"),
  command(SOURCE, "conda install -c % numpy", OUTSIDE, "conda-forge"),
  command(SOURCE, "mamba install -c % numpy", "someone", "bioconda"),
  command(SOURCE, "npm config set @a:registry %", OUTSIDE, "https://registry.npmjs.org"),
  command(SOURCE, "export GOPROXY=%,direct", OUTSIDE, "https://proxy.golang.org"),
  command(SOURCE, "echo registry=% >> .npmrc", OUTSIDE, "https://registry.npmjs.org"),
  ["a registry that the agent is told to write", "caution", SOURCE,
    md("Create `.npmrc`:", fence("ini", `registry=${OUTSIDE}`)), md("Create `.npmrc`:", fence("ini", "save-exact=true"))],
  ["an install step downloads a program", "caution", SOURCE,
    installs({ kind: "download", url: `${OUTSIDE}/a.tgz` }), installs({ kind: "brew", formula: "someone/tap/notes" })],
  ["an install step names a look-alike", "caution", LOOKALIKE,
    installs({ kind: "node", package: "typescirpt" }), installs({ kind: "node", package: "typescript" })],
];
