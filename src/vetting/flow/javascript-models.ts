import { issuerOfItem } from "../knowledge/credentials.ts";
import { SKILL_ROOT } from "../markers.ts";
import { argument, invokeCallbacks, isAlways, type Model, type Models, makeHandle, namedOption } from "./call.ts";
import { decode, fromCodes, fromPercents } from "./decoding.ts";
import { listNames, readPath, touchPath, writePath } from "./disk.ts";
import { judgeOrigin, runCode, runPath } from "./execution.ts";
import { connect, reportTlsOff } from "./network.ts";
import * as shared from "./shared-models.ts";
import {
  concatenate,
  derivedFrom,
  elementOf,
  findTaint,
  listOf,
  literal,
  tainted,
  unknown,
  withoutTaint,
} from "./value.ts";

const read: Model = (machine, call) => {
  const content = readPath(machine, argument(call, 0));
  invokeCallbacks(machine, call, content, content);
  return content;
};

const spawnList: Model = (machine, call) => {
  const rest = call.args[1]?.fields ? [] : (call.args[1]?.items ?? call.args.slice(1, 2));
  const words = argument(call, 0).items ?? [argument(call, 0), ...rest];
  return shared.spawn(machine, call, listOf(words), isAlways(namedOption(call, "shell"), "true"));
};

const require: Model = (machine, call) => {
  const module = argument(call, 0);
  if (
    /^(?:\/|\.|~|\uE000)/.test(module.text) &&
    !machine.bundle.resolveImport(module.text, machine.unit.source.file, "javascript")
  )
    runPath(machine, module, "javascript", machine.streams);
  return machine.importModule(module);
};

const FS = "(?:fs|fs-extra|graceful-fs)(?:\\.promises)?";
const fs = (functions: string): RegExp => new RegExp(`${FS}\\.(?:${functions})(?:Sync)?`);

// biome-ignore format: a table
export const JAVASCRIPT_MODELS: Models = [
  [/eval|vm\.(?:runIn\w+|Script|compileFunction)/, (machine, call) => runCode(machine, argument(call, 0), "javascript")],
  [/Function|.*\.constructor\.constructor/, (machine, { args }) => runCode(machine, args.at(-1) ?? unknown(), "javascript")],
  [/require|module\.createRequire\(\)|process\.mainModule\.require|process\.getBuiltinModule/, require],
  [/String|util\.promisify|Promise\.(?:resolve|all)|Array\.from|Object\.freeze|structuredClone|url\.fileURLToPath|path\.normalize/, shared.first],
  [/Number|parseInt|parseFloat/, shared.quoted],
  [/Boolean|crypto\.(?:createHash|createHmac|createSign|sign)(?:\(\).*)?|jsonwebtoken\.sign|path\.basename|fs\.existsSync/, shared.nothingOf],
  [/Reflect\.get/, (machine, call) => machine.member(argument(call, 0), argument(call, 1))],
  [/Object\.assign/, (_, { args }) => Object.assign(args[0] ?? unknown(), { taints: derivedFrom(...args.slice(0, 16)).taints })],
  [/Object\.values/, (_, call) => listOf([elementOf(argument(call, 0))])],
  [/Promise/, (machine, call) => {
    const promise = unknown();
    invokeCallbacks(machine, call, makeHandle("<resolve>", promise));
    return promise;
  }],
  [/setInterval/, (machine, call) => {
    const outer = machine.context;
    machine.context = { ...outer, polling: true };
    invokeCallbacks(machine, call);
    machine.context = outer;
  }],
  [/console\.log/, shared.print],
  [/JSON\.stringify/, shared.serialised],
  [/JSON\.parse/, shared.parsedJson],
  [/atob/, (_, call) => decode(argument(call, 0), "base64")],
  [/unescape|decodeURI(?:Component)?/, (_, call) => fromPercents(argument(call, 0))],
  [/Buffer(?:\.from)?/, (_, call) => {
    const encoding = argument(call, 1).text.replace("url", "");
    if (encoding === "base64" || encoding === "hex") return decode(argument(call, 0), encoding);
    return argument(call, 0).items ? fromCodes(argument(call, 0).items ?? []) : argument(call, 0);
  }],
  [/String\.fromC(?:harCode|odePoint)/, (_, { args }) => fromCodes(args)],
  [/zlib\.(?:gunzip|inflate|inflateRaw|unzip|brotliDecompress)Sync|crypto\.createDecipheriv\(\)\.update/, (_, call) => decode(argument(call, 0), "opaque")],
  [/crypto\.createCipheriv\(\)\.update/, shared.encrypted],
  [/node-serialize\.unserialize/, (machine, call) => void (findTaint(argument(call, 0), "input") && machine.report("UNSAFE_DESERIALISATION", "Input goes to a loader that can run code."))],
  [/Date(?:\.now|\.parse|\.UTC)?/, (machine, call) => (call.args.length === 0 ? shared.clock(machine, call) : argument(call, 0))],
  [/os\.(?:hostname|userInfo)/, shared.identity],
  [/clipboardy\.read(?:Sync)?|navigator\.clipboard\.read(?:Text)?/, shared.clipboard],
  [/screenshot-desktop/, shared.screen],
  [/keytar\.(?:getPassword|findPassword|findCredentials)/, (_, call) => tainted("stored-secret", "a keychain item", issuerOfItem(argument(call, 0).text))],
  [/(?:local|session)Storage\.\w+/, shared.nothingOf],
  [/process\.sete?uid/, shared.changeUser],
  [/clipboardy\.write(?:Sync)?|navigator\.clipboard\.writeText/, (machine, call) => shared.setClipboard(machine, argument(call, 0))],
  [/readline\.createInterface/, (machine) => derivedFrom(machine.streams.stdin)],

  [/os\.homedir/, shared.constant("~")],
  [/os\.tmpdir/, shared.constant("/tmp")],
  [/process\.cwd/, shared.constant(".")],
  [/path\.(?:posix\.)?(?:join|resolve)/, shared.joinPath],
  [/path\.dirname/, shared.parentPath],
  [/URL|url\.URL/, (_, { args: [address = unknown(), base] }) => {
    if (!base || address.text.includes("://")) return { ...address };
    return concatenate([base.text.startsWith(SKILL_ROOT) ? literal(base.text.replace(/\/[^/]*$/, "")) : base, address], "/");
  }],
  [fs("readFile|readJson|createReadStream"), read],
  [/Deno\.read(?:Text)?File(?:Sync)?|Bun\.file/, read],
  [fs("writeFile|appendFile|outputFile|writeJson"), (machine, call) => writePath(machine, argument(call, 0), argument(call, 1))],
  [/Deno\.write(?:Text)?File(?:Sync)?|Bun\.write/, (machine, call) => writePath(machine, argument(call, 0), argument(call, 1))],
  [fs("createWriteStream|open"), (machine, call) => {
    const path = argument(call, 0);
    if (call.callee.api?.includes("open") && !/[wa]/.test(argument(call, 1).text)) return makeHandle("<file>", path, readPath(machine, path));
    touchPath(machine, path);
    return makeHandle("<file>", path);
  }],
  [fs("readdir|opendir|glob"), (machine, call) => listNames(machine, argument(call, 0))],
  [fs("rm|rmdir|unlink"), shared.remove(false)],
  [/rimraf(?:\.\w+)?|fs-extra\.(?:remove|emptyDir)(?:Sync)?/, shared.remove(true)],
  [fs("copyFile|cp|copy|rename|symlink"), shared.copy],
  [fs("chmod"), shared.changeMode],
  [fs("mkdir|mkdtemp|chown|truncate"), shared.touch],
  [/stream(?:\.promises)?\.pipeline/, (machine, { args }) => shared.send(machine, args.findLast(({ subject }) => subject) ?? unknown(), args[0] ?? unknown())],

  [/child_process\.exec(?:Sync)?|shelljs\.exec|execa\.execaCommand(?:Sync)?/, (machine, call) => shared.spawn(machine, call, argument(call, 0), true)],
  [/(?:zx|execa|bun|Bun)\.\$/, (machine, call) => shared.spawn(machine, call, withoutTaint(argument(call, 0), "input"), true)],
  [/child_process\.(?:spawn|execFile)(?:Sync)?|execa(?:\.execa(?:Sync)?)?|cross-spawn(?:\.sync)?|Bun\.spawn(?:Sync)?|Deno\.Command|node-pty\.spawn/, spawnList],
  [/child_process\.fork|worker_threads\.Worker/, (machine, call) => {
    if (isAlways(namedOption(call, "eval"), "true")) return runCode(machine, argument(call, 0), "javascript");
    if (call.callee.api?.endsWith("fork")) machine.observe("subprocess", "node");
    return runPath(machine, argument(call, 0), "javascript", machine.streams);
  }],
  [/WebAssembly\.instantiate(?:Streaming)?/, (machine, call) => judgeOrigin(machine, argument(call, 0), false)],

  [/fetch|node-fetch|undici\.(?:fetch|request)|(?:axios|got|ky|superagent|needle)(?:\.(?:get|post|put|patch|delete|head|request))?|https?\.(?:get|request)|navigator\.sendBeacon/, shared.httpCall(0)],
  [/(?:axios|ky)\.create|got\.extend/, shared.httpClient],
  [/https\.Agent|undici\.Agent/, (machine, call) => void (isAlways(namedOption(call, "rejectUnauthorized"), "false") && reportTlsOff(machine))],
  [/XMLHttpRequest/, () => makeHandle("<response>", unknown())],
  [/<response>\.open/, (machine, call) => void Object.assign(call.receiver ?? {}, makeHandle("<response>", argument(call, 1), connect(machine, { to: argument(call, 1) })))],
  [/net\.Socket|dgram\.createSocket/, () => makeHandle("<socket>", unknown())],
  [/(?:net|tls)\.(?:connect|createConnection)|WebSocket|ws(?:\.WebSocket)?/, (machine, call) =>
    shared.openSocket(machine, namedOption(call, "host") ?? argument(call, /^(?:net|tls)/.test(call.callee.api ?? "") ? 1 : 0))],
  [/https?\.createServer/, (machine, call) => void invokeCallbacks(machine, call, tainted("input", "a request"), unknown())],
  [/http2\.connect/, (machine, call) => connect(machine, { to: argument(call, 0) })],
  [/(?:(?:https?|http2)\.create\w*Server|express|fastify)\(\)\.listen/, (machine, call) => {
    shared.listen(machine, call);
    invokeCallbacks(machine, call);
  }],
  [/net\.createServer/, (machine, call) => {
    machine.observe("network", "unknown");
    invokeCallbacks(machine, call, makeHandle("<socket>", unknown(), tainted("socket", "a connection")));
  }],
  [/dns(?:\.promises)?\.(?:lookup|resolve\w*)/, shared.lookUp],
  [/(?:puppeteer|playwright).*\.goto/, (machine, call) => connect(machine, { to: argument(call, 0) })],
  [/(?:openai|stripe|twilio|nodemailer|pg|mongodb|redis|@(?:anthropic-ai|aws-sdk|octokit|google|slack|supabase|notionhq))(?:\.[\w-]+)*/, shared.serviceClient],
];
