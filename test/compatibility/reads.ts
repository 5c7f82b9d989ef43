// Requests that are sent to the release and then to the current code, on the same data.
import { jsonDifferences } from "./json.ts";
import { type Keys, PRIVATE_SKILLS } from "./populate.ts";
import { type Marketplace, type Reply, rpcCall, send } from "./product.ts";

interface Read {
  request: string;
  /** Without it, the caller is anonymous. */
  as?: keyof Keys;
  /** The status that the release gives, so that a mistyped path cannot pass as two equal refusals. */
  status: number;
  body?: object;
  /** The response is stored content, which must come back byte for byte. */
  exact?: boolean;
  /** Text that the release's response holds, so that a search cannot pass as two empty lists. */
  holds?: string;
}

const OK = 200;
const UNAUTHORIZED = 401;
const FORBIDDEN = 403;
const NOT_FOUND = 404;
const GONE = 410;

/** Programs choose a parser by these, name the file that they save, and check its bytes. */
const KEPT_HEADERS = ["content-type", "content-disposition", "x-package-digest"];

const PLATFORMS = ["OpenClaw", "ClaudeCode", "ClaudeCodeAgentSkill", "CustomAgent", "Cursor", "GeminiCLI", "CodexCLI"];
const PUBLIC_SKILLS = [
  "ada%2Fecho-text",
  "ada%2Fminutes",
  "ben%2Fminutes",
  "ben%2Fweather",
  "ben%2Fold-agenda",
  "ben%2Ftravel-plans",
  "cyd%2Ftide-tables",
  // A bare name, a name from before a rename, and one from before a transfer.
  "minutes",
  "ada%2Fmeeting-notes",
  "cyd%2Ftravel-plans",
];

const get = (path: string, as?: keyof Keys, status = OK): Read => ({ request: `GET ${path}`, as, status });
const content = (path: string, as?: keyof Keys): Read => ({ ...get(path, as), exact: true });
const finding = (skill: string, path: string, as?: keyof Keys): Read => ({ ...get(path, as), holds: skill });
const post = (path: string, body: object): Read => ({ request: `POST ${path}`, status: OK, body });
const tool = (name: string, args: object): Read => post("/mcp", rpcCall("tools/call", { name, arguments: args }));

function skillReads(id: string, as?: keyof Keys): Read[] {
  return [
    get(`/v1/skills/${id}`, as),
    get(`/v1/skills/${id}/versions`, as),
    get(`/v1/skills/${id}/reviews`, as),
    get(`/v1/agent/skills/${id}/schema`, as),
    get(`/v1/agent/skills/${id}/attestation`, as),
    content(`/v1/skills/${id}/download`, as),
    content(`/v1/skills/${id}/files/SKILL.md`, as),
  ];
}

const CATALOG: Read[] = [
  ...PUBLIC_SKILLS.flatMap((id) => skillReads(id)),
  ...PLATFORMS.map((platform) => content(`/v1/agent/skills/echo-text/download?platform=${platform}`)),
  ...["1.0.0", "1.1.0", "2.0.0-beta.1"].map((version) => content(`/v1/skills/minutes/download?version=${version}`)),
  content("/v1/skills/minutes/files/notes%2F%C3%A9.md"),
  content("/v1/skills/minutes/files/assets%2Fdot.png"),
  get("/v1/skills"),
  get("/v1/owners/ada/skills"),
  get("/v1/categories"),
  get("/v1/capabilities"),
  get("/v1/agent-authors/scribe/stats"),
  get("/v1/collections"),
  get("/v1/collections/ada/office"),
  get("/.well-known/jwks.json"),
];

/** Each query names the skill that it finds, so that a better ranking finds it too. */
const SEARCHES: Read[] = [
  finding("ada/minutes", "/v1/agent/search?q=minutes"),
  finding("ben/travel-plans", "/v1/agent/search?q=travel+plans"),
  finding("ada/minutes", "/v1/agent/search?q=%E5%91%A8%E6%8A%A5"),
  finding("ada/echo-text", "/v1/agent/search?capability=echo"),
  finding("ben/key-collector", "/v1/agent/search?q=key+collector&trust=sandbox"),
  finding("ada/team-handbook", "/v1/agent/search?q=team+handbook", "ben"),
  // It is private, so this must not find it.
  get("/v1/agent/search?q=salary+bands"),
];

const RESTRICTIONS: Read[] = [
  ...skillReads("ada%2Fsalary-bands", "ada"),
  ...skillReads("ada%2Fteam-handbook", "ben"),
  get("/v1/skills/ada%2Fsalary-bands", "ben", NOT_FOUND),
  get("/v1/skills/ada%2Fteam-handbook/download", "cyd", NOT_FOUND),
  get("/v1/skills/ada%2Fteam-handbook/download", undefined, NOT_FOUND),
  get("/v1/collections/ada/inner-circle", "ben"),
  get("/v1/collections/ada/inner-circle", "cyd", NOT_FOUND),
  get("/v1/skills/key-collector/download", undefined, FORBIDDEN),
  content("/v1/skills/key-collector/download?accept_risk=true"),
  get("/v1/skills/cyd%2Fcopied-work/download?version=1.0.0", undefined, GONE),
];

const ACCOUNTS: Read[] = [
  ...(["admin", "ada", "ben", "cyd", "readOnly", "jwt"] as const).map((holder) => get("/v1/me", holder)),
  get("/v1/me", "revoked", UNAUTHORIZED),
  get("/v1/me", "suspended", FORBIDDEN),
  get("/v1/me/keys", "readOnly", FORBIDDEN),
  ...["keys", "skills", "collections", "redirects"].map((list) => get(`/v1/me/${list}`, "ada")),
  get("/v1/me/appeals", "ben"),
  get("/v1/me/transfers", "cyd"),
  get("/v1/skills/echo-text/members", "ada"),
  get("/v1/skills/tide-tables/versions/1.0.0/decisions", "cyd"),
  get("/v1/admin/cases", "admin"),
  get("/v1/admin/audit-log", "admin"),
];

/** These doors have no OpenAPI document, so their fields are compared on real responses. */
const OTHER_DOORS: Read[] = [
  get("/api/v1/whoami", "ada"),
  ...["", "/versions", "/versions/1.0.0", "/install", "/verify"].map((path) => get(`/api/v1/skills/echo-text${path}`)),
  get("/api/v1/skills"),
  finding("travel-plans", "/api/v1/search?q=travel+plans"),
  finding("travel-plans", "/api/search?q=travel+plans"),
  content("/api/v1/skills/echo-text/file?path=main.js"),
  ...["/s/ada/minutes", "/o/ada/skills", "/c/ada/office"].flatMap((base) => [
    get(`${base}/.well-known/agent-skills/index.json`),
    get(`${base}/.well-known/skills/index.json`),
    get(`${base}/marketplace.json`),
  ]),
  ...["clawhub", "ai-catalog", "mcp", "agent-card", "agent-discovery"].map((name) => get(`/.well-known/${name}.json`)),
  get("/feed/new-skills.json"),
  tool("search_skills", { query: "travel plans" }),
  ...["get_skill", "get_skill_schema", "get_skill_reviews"].map((name) => tool(name, { skill_id: "echo-text" })),
  post("/a2a", rpcCall("SendMessage", { message: { messageId: "1", parts: [{ text: "travel plans" }] } })),
  get("/skills/ada/minutes"),
  get("/collections/ada/office"),
];

const READS = [...CATALOG, ...SEARCHES, ...RESTRICTIONS, ...ACCOUNTS, ...OTHER_DOORS];

export type Recording = { read: Read; reply: Reply }[];

function label({ request, as, body }: Read): string {
  return [request, as && `as ${as}`, body && JSON.stringify(body)].filter(Boolean).join(" ");
}

function perform(market: Marketplace, keys: Keys, { request, as, body }: Read): Promise<Reply> {
  return send(market, request, as && keys[as], body);
}

export async function record(market: Marketplace, keys: Keys): Promise<Recording> {
  const recording: Recording = [];
  const unexpected: string[] = [];
  for (const read of READS) {
    const reply = await perform(market, keys, read);
    const failedCall = reply.json?.jsonrpc && (reply.json.error || reply.json.result.isError);
    const lacksText = read.holds !== undefined && !reply.bytes.includes(read.holds);
    if (reply.status !== read.status || failedCall || lacksText) {
      unexpected.push(`${label(read)}: ${reply.status} ${reply.bytes}`);
    }
    recording.push({ read, reply });
  }
  if (unexpected.length > 0) throw new Error(`The release does not respond as expected:\n${unexpected.join("\n")}`);
  return recording;
}

function headerDifferences(released: Headers, current: Headers): string[] {
  const changed = KEPT_HEADERS.filter((name) => released.has(name) && current.get(name) !== released.get(name));
  return changed.map((name) => `${name} was ${released.get(name)} and is ${current.get(name)}`);
}

function replyDifferences(read: Read, released: Reply, current: Reply): string[] {
  if (current.status !== released.status) return [`the status was ${released.status} and is ${current.status}`];
  const headers = headerDifferences(released.headers, current.headers);
  if (read.exact) return current.bytes.equals(released.bytes) ? headers : [...headers, "the bytes differ"];
  const leaked = PRIVATE_SKILLS.filter((name) => current.bytes.includes(name) && !released.bytes.includes(name));
  const leaks = leaked.map((name) => `it now shows the private skill ${name}`);
  return [...headers, ...leaks, ...jsonDifferences(released.json, current.json)];
}

export async function replay(market: Marketplace, keys: Keys, recording: Recording): Promise<string[]> {
  const differences: string[] = [];
  for (const { read, reply } of recording) {
    const found = replyDifferences(read, reply, await perform(market, keys, read));
    differences.push(...found.map((difference) => `${label(read)}: ${difference}`));
  }
  return differences;
}
