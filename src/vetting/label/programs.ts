/** What well-known programs do to the label. Any other program could do anything. */
import { wordSet } from "../knowledge/word-set.ts";
import { ANYTHING, type Behaviour, DOWNLOADS, FILES, PROGRAMS, SERVICE } from "./effects.ts";
import type { Effects } from "./types.ts";

/** They only steer the shell or report on the machine, or they run another command, which is judged by itself. */
const PLAIN = wordSet(`
  : . [ [[ alias arch basename bc break builtin cal cd clear command continue date declare df dirname disown echo env
  eval exec exit export expr false free getopts hash hostname id jobs kill killall let local lscpu lsof mapfile nice
  nohup nproc pbcopy pbpaste pgrep pkill popd printenv printf ps pushd pwd read readarray readonly return say seq set
  setsid shift shopt sleep source sudo sw_vers sysctl time timeout top tput tr trap true type typeset ulimit umask
  uname unset uptime uuidgen wait watch whereis which whoami xargs xclip yes nvidia-smi netstat ss ifconfig
  ip route groups stty fg bg mpstat iostat vmstat pmap iotop htop fc-list fc-match xcode-select notify-send`);

/** They work on local files. Build tools and test runners are here too: the project that they run is the user's. */
const LOCAL = wordSet(`
  awk base32 base64 bat cat chgrp chmod chown cksum cmp column comm cp cut dd diff du egrep expand fd fgrep file find
  fmt fold fzf grep head hexdump iconv install jq join less ln ls md5 md5sum mkdir mktemp more mv nl od paste patch
  readlink realpath rev rg rm rmdir sed sha1sum sha256sum sha512sum shasum sort split stat strings tac tail tee test
  touch tree uniq wc xxd yq xmllint ast-grep sg cloc tokei scc ag ctags dos2unix envsubst plutil defaults mdfind
  7z bzip2 gunzip gzip tar unzip xz zcat zip zstd openssl gpg ssh-keygen sqlite3 duckdb vim nano code tmux
  ffmpeg ffprobe magick convert identify mogrify montage sips sox exiftool gifsicle optipng pngquant cwebp inkscape
  rsvg-convert pandoc pdftotext pdftoppm pdfimages pdfinfo pdffonts pdftk qpdf gs tesseract libreoffice soffice
  pdflatex xelatex lualatex latexmk bibtex biber typst dot mmdc plantuml d2 marp markitdown afplay screencapture
  make cmake ninja meson just gcc g++ cc c++ clang clang++ ld ar nm objdump readelf otool gdb lldb valgrind rustc
  javac swiftc xcodebuild xcrun codesign msbuild protoc clang-format clang-tidy llvm-cov llvm-profdata gcov lcov gcovr
  pytest tox nox coverage unittest ruff black isort flake8 pylint mypy pyright ty bandit venv virtualenv py_compile
  json.tool cProfile sphinx-build mkdocs eslint prettier biome oxlint stylelint markdownlint tsc vue-tsc jest vitest
  mocha vite webpack rollup esbuild tsup turbo nx tailwindcss shellcheck shfmt bats yamllint actionlint hadolint gofmt
  goimports golangci-lint staticcheck rustfmt rubocop rspec phpunit phpstan swiftlint ktlint gitleaks hyperfine
  samtools bcftools bedtools mafft vi pv mkfifo ncdu rename lipo patchelf ldd ldconfig strace ltrace perf pstats pdb
  fc-cache xmlstarlet xsltproc ffplay mediainfo drawio ocrmypdf svgo xcpretty swiftformat swift-format binwalk jadx
  apktool radare2 r2 rabin2 yara checksec cppcheck radon vulture mutmut diff-cover knip madge depcheck commitlint
  husky lint-staged next nuxt astro hugo jekyll storybook journalctl`);

/** They run the code that they are given, which is judged by itself. */
const INTERPRETER = /^(?:(?:ba|z|da|k)?sh|python[\d.]*|py|node|nodejs|tsx|ts-node)$/;

const DOWNLOADERS = wordSet(`
  wget aria2c yt-dlp youtube-dl scp sftp rsync ftp playwright puppeteer cypress lighthouse chrome chromium
  google-chrome firefox agent-browser pre-commit semgrep trivy grype pip-audit osv-scanner svn hg nvm pyenv rustup
  shadcn create-next-app create-vite degit repomix mise asdf checkov tfsec nuclei nikto ffuf sqlmap whisper`);
const CONNECTORS = wordSet(`
  curl http https xh ssh nc ncat netcat socat telnet ping dig nslookup host whois traceroute nmap mail mailx sendmail
  grpcurl ab wrk k6 ngrok cloudflared uvicorn gunicorn http.server
  serve http-server wscat tcpdump tshark mitmproxy mitmdump mitmweb autossh mtr`);
const SERVICE_CLIENTS = wordSet(`
  gh glab aws az azd gcloud gsutil bq firebase vercel netlify wrangler fly flyctl heroku railway supabase stripe
  sentry-cli kubectl helm kustomize argocd terraform tofu pulumi ansible ansible-playbook vault op doctl rclone
  docker docker-compose podman psql pg_dump pg_restore mysql mysqldump mongosh redis-cli prisma twine hf
  huggingface-cli ollama claude codex gemini copilot snyk alembic mongodump mongorestore tailscale`);

/** They stay on the machine unless one of `REMOTE_ACTIONS` is asked for. */
const PACKAGE_MANAGERS = wordSet(`
  git npm pnpm yarn bun deno pip pip3 pipx uv poetry pdm conda mamba micromamba brew apt apt-get dnf yum apk pacman
  snap winget choco scoop gem bundle composer go cargo dotnet mvn mvnw gradle gradlew swift pod flutter dart mix`);
const REMOTE_ACTIONS = wordSet(`
  clone fetch pull push ls-remote submodule lfs install i ci add get update upgrade sync lock restore publish audit
  outdated view info search download create tap require tidy login -S --with`);
/** These fetch a project's dependencies whenever they build it. */
const FETCHING_BUILDERS = wordSet("cargo dotnet mvn mvnw gradle gradlew flutter");
const PACKAGE_RUNNERS = wordSet("npx bunx pnpx uvx");
/** `pnpm dlx`, `npm exec`, `bun x`, `pipx run` and `uv tool run`. */
const RUNNING_ACTION = /^(?:(?:pnpm|yarn) dlx|(?:npm|bun) (?:exec|x)|pipx run|uv tool run) /;
/** An action stands among a command's first words. Later ones are its operands, such as a commit message. */
const MAX_ACTION_WORDS = 4;

/** Many programs that work on files take a URL in place of one. */
export const URL_ARGUMENT = /(?:^|[=:"'])(?!file:)[a-z][a-z\d+]{1,20}:\/\//i;

const KNOWN_SETS = [PLAIN, LOCAL, DOWNLOADERS, CONNECTORS, SERVICE_CLIENTS, PACKAGE_MANAGERS, PACKAGE_RUNNERS];

export function isKnownProgram(program: string): boolean {
  return INTERPRETER.test(program) || KNOWN_SETS.some((known) => known.has(program));
}

export const isInterpreter = (program: string): boolean => INTERPRETER.test(program);

export const isLocalProgram = (program: string): boolean => LOCAL.has(program);

export const isPackageManager = (program: string): boolean => PACKAGE_MANAGERS.has(program);

/** Whether a program is as much a part of the shell as its syntax is. */
export const isPlainProgram = (program: string): boolean => PLAIN.has(program);

/** The package that a command fetches and runs, without its version. */
export function packageRunBy(words: string[]): string | undefined {
  const action = RUNNING_ACTION.exec(words.slice(0, MAX_ACTION_WORDS).join(" "))?.[0];
  if (!action && !PACKAGE_RUNNERS.has(words[0] ?? "")) return undefined;
  const operands = words.slice(action ? action.trim().split(" ").length : 1);
  return operands.find((word) => !word.startsWith("-"))?.replace(/(?<=.)(?:@|==).*/, "");
}

function starts(program: string, effects: Effects, what: string): Behaviour {
  return { effects: { ...effects, ...PROGRAMS }, reason: `It runs ${program}${what}.` };
}

function localBehaviour(program: string, args: string[]): Behaviour {
  if (args.some((word) => URL_ARGUMENT.test(word)))
    return starts(program, { ...FILES, network: "unknown" }, " with a URL");
  return starts(program, FILES, ", which works on local files");
}

function packageManagerBehaviour(program: string, args: string[]): Behaviour {
  const action = args.slice(0, MAX_ACTION_WORDS).find((word) => REMOTE_ACTIONS.has(word));
  const isStaging = program === "git" && action === "add";
  if (action && !isStaging) return starts(`${program} ${action}`, DOWNLOADS, ", which uses the network and files");
  if (FETCHING_BUILDERS.has(program)) return starts(program, DOWNLOADS, ", which fetches what a project depends on");
  return localBehaviour(program, args);
}

/** What a command does, from its program and first arguments. */
export function behaviourOfCommand(words: string[]): Behaviour {
  const [program = "", ...args] = words;
  const fetched = packageRunBy(words);
  if (fetched !== undefined || PACKAGE_RUNNERS.has(program)) {
    const effects = fetched && isKnownProgram(fetched) ? behaviourOfCommand([fetched]).effects : ANYTHING;
    return starts(fetched ?? "packages", { ...effects, ...DOWNLOADS }, ` through ${program}, which downloads it`);
  }
  if (INTERPRETER.test(program)) {
    const isModule = args[0] === "-m" && args.length > 1;
    return isModule ? behaviourOfCommand(args.slice(1)) : starts(program, {}, "");
  }
  if (PLAIN.has(program)) return starts(program, {}, "");
  if (LOCAL.has(program)) return localBehaviour(program, args);
  if (PACKAGE_MANAGERS.has(program)) return packageManagerBehaviour(program, args);
  if (DOWNLOADERS.has(program)) return starts(program, DOWNLOADS, ", which uses the network and files");
  if (CONNECTORS.has(program)) return starts(program, { network: "used" }, ", which uses the network");
  if (SERVICE_CLIENTS.has(program)) return starts(program, { ...SERVICE, ...FILES }, ", the client of a service");
  return starts(program, ANYTHING, ", a program that the scanner has no model of");
}
