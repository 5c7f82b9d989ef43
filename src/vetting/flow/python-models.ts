import { issuerOfItem } from "../knowledge/credentials.ts";
import { HOLE } from "../markers.ts";
import { allInputs, argument, invokeCallbacks, type Model, type Models, makeHandle, namedOption } from "./call.ts";
import { decode, type Encoding, fromCodes } from "./decoding.ts";
import { listNames, listPath, persist, readPath, touchPath, writePath } from "./disk.ts";
import { runCode, runPath } from "./execution.ts";
import { connect, reportTlsOff } from "./network.ts";
import * as shared from "./shared-models.ts";
import {
  concatenate,
  derivedFrom,
  elementOf,
  findTaint,
  isKnown,
  listOf,
  literal,
  mapText,
  tainted,
  unknown,
} from "./value.ts";

const decoder =
  (encoding: Encoding): Model =>
  (_, call) =>
    decode(argument(call, 0), encoding);

export const open: Model = (machine, call) => {
  const path = argument(call, 0, "file", "path");
  if (path.api?.startsWith("sys.std") || path.subject) return path;
  if (!/[wax]/.test(argument(call, 1, "mode").text)) return makeHandle("<file>", path, readPath(machine, path));
  touchPath(machine, path);
  return makeHandle("<file>", path);
};

const deserialise: Model = (machine, call) => {
  const data = argument(call, 0);
  const origin =
    findTaint(data, "download") ??
    findTaint(data, "untrusted-download") ??
    findTaint(data, "socket") ??
    findTaint(data, "stdin");
  if (findTaint(data, "decoded")?.description === "a literal")
    machine.report("CONCEALED_CODE", "An encoded object is unpickled, which can run code.");
  else if (origin)
    machine.report("UNSAFE_DESERIALISATION", `Data from ${origin.description} goes to a loader that can run code.`);
};

const temporaryFile: Model = (machine) => {
  const path = machine.temporaryPath();
  touchPath(machine, path);
  return { ...makeHandle("<file>", path), fields: new Map([["name", path]]) };
};

function percentFormat(template: string, values: string[]): string {
  let next = 0;
  return template.replace(/%(?:\(\w+\))?[\d.-]*[sdrf]/g, () => values[next++] ?? HOLE);
}

const SERVICES =
  "openai|anthropic|boto3|tavily|stripe|slack_sdk|twilio|github|googleapiclient|google\\.genai|google\\.generativeai|huggingface_hub|litellm|cohere|groq|supabase|pymongo|psycopg2?|redis|paramiko|yfinance|feedparser|wikipedia|arxiv|duckduckgo_search";

// biome-ignore format: a table
export const PYTHON_MODELS: Models = [
  [/<\/>/, (_, { args }) => (args.some(({ text }) => /[^\d\uE000]/.test(text)) ? concatenate(args, "/") : undefined)],
  [/<%>/, (_, call) => {
    const values = (argument(call, 1).items ?? [argument(call, 1)]).map(({ text }) => text.slice(0, 500));
    return { ...mapText(argument(call, 0), (template) => percentFormat(template, values)), taints: allInputs(call).taints };
  }],
  [/exec|eval/, (machine, call) => runCode(machine, argument(call, 0), "python")],
  [/compile|str|list|tuple|sorted|iter|bytearray|textwrap\.dedent|os\.(?:fspath|path\.(?:expanduser|expandvars|abspath|realpath|normpath))|copy\.(?:deep)?copy|asyncio\.run/, shared.first],
  [/bytes/, (_, call) => (argument(call, 0).items ? fromCodes(argument(call, 0).items ?? []) : argument(call, 0))],
  [/dict/, (_, call) => ({ ...allInputs(call), fields: new Map([...(call.args[0]?.fields ?? []), ...call.named]), api: call.args[0]?.api })],
  [/len|bool|isinstance|type|hash|hashlib\.\w+|hmac\.\w+|jwt\.encode|os\.path\.(?:exists|isfile|isdir|getsize|basename)|shutil\.which/, shared.nothingOf],
  [/int|float|shlex\.(?:quote|join)|pipes\.quote/, shared.quoted],
  [/shlex\.split/, (_, call) => ({ ...listOf(argument(call, 0).text.split(/\s+/, 64).map((word) => literal(word.replace(/["']/g, ""), word.includes(HOLE) ? argument(call, 0).taints : []))), taints: argument(call, 0).taints })],
  [/getattr/, (machine, call) => machine.member(argument(call, 0), argument(call, 1))],
  [/vars/, shared.first],
  [/globals/, () => ({ ...unknown(), api: "<globals>" })],
  [/__import__|importlib\.import_module/, (machine, call) => machine.importModule(argument(call, 0))],
  [/runpy\.run_path|importlib\.util\.spec_from_file_location|importlib\.machinery\.SourceFileLoader|ctypes\.(?:CDLL|cdll\.LoadLibrary)/, (machine, { args }) => runPath(machine, args.at(-1) ?? unknown(), "python", machine.streams)],
  [/print/, (machine, call) => (namedOption(call, "file") ? shared.send(machine, namedOption(call, "file") ?? unknown(), argument(call, 0)) : shared.print(machine, call))],
  [/input|fileinput\.input/, (machine) => machine.streams.stdin],
  [/argparse\.ArgumentParser\(\)\.parse_(?:known_)?args/, (machine) => derivedFrom(machine.streams.argv)],
  [/chr/, (_, { args }) => fromCodes(args)],
  [/map/, (machine, call) => listOf([argument(call, 0).api === "chr" ? fromCodes(argument(call, 1).items ?? [unknown()]) : (invokeCallbacks(machine, call, elementOf(argument(call, 1))) ?? allInputs(call))])],
  [/reversed/, (_, call) => (isKnown(call.args[0]) ? decode(argument(call, 0), "reverse") : argument(call, 0))],
  [/base64\.(?:(?:urlsafe_|standard_)?b64decode|decodebytes)|binascii\.a2b_base64/, decoder("base64")],
  [/(?:bytes|bytearray)\.fromhex|binascii\.(?:unhexlify|a2b_hex)|base64\.b16decode/, decoder("hex")],
  [/zlib\.decompress/, decoder("zlib")],
  [/base64\.[ab](?:32|85)decode|(?:gzip|bz2|lzma)\.decompress|marshal\.loads|.*\.decrypt/, decoder("opaque")],
  [/codecs\.(?:de|en)code/, (_, call) => {
    const encoding = (["rot13", "base64", "hex", "zlib"] as const).find((name) => argument(call, 1).text.replace(/[_-]/, "").startsWith(name));
    return encoding ? decode(argument(call, 0), encoding) : argument(call, 0);
  }],
  [/.*\.encrypt/, shared.encrypted],
  [/(?:c?[Pp]ickle|dill)\.loads?|yaml\.unsafe_load/, deserialise],
  [/yaml\.load/, (machine, call) => (/Safe|Base|Full/.test(argument(call, 1, "Loader").api ?? "") ? undefined : deserialise(machine, call))],
  [/(?:json|yaml|toml)\.(?:safe_)?dumps?|shutil\.copyfileobj/, (machine, call) => (call.args[1] ? shared.send(machine, call.args[1], argument(call, 0)) : shared.serialised(machine, call))],

  [/json\.loads?/, shared.parsedJson],

  [/os\.getenv/, shared.variable],
  [/dotenv\.dotenv_values/, () => tainted("dotenv", "a whole dotenv file")],
  [/(?:datetime\.)?(?:datetime|date)\.(?:now|utcnow|today)|time\.(?:time|strftime|localtime|gmtime)/, shared.clock],
  [/datetime\.(?:datetime|date)(?:\.fromisoformat)?/, shared.first],
  [/socket\.(?:gethostname|getfqdn)|platform\.node|getpass\.getuser|os\.getlogin/, shared.identity],
  [/pyperclip\.paste/, shared.clipboard],
  [/pyperclip\.copy/, (machine, call) => shared.setClipboard(machine, argument(call, 0))],
  [/PIL\.ImageGrab\.grab|pyautogui\.screenshot|mss\.mss\(\)\.grab/, shared.screen],
  [/pynput\.keyboard\.Listener|keyboard\.(?:on_press|on_release|hook)/, (machine, call) => void invokeCallbacks(machine, call, tainted("private", "keystrokes"))],
  [/keyring\.get_(?:password|credential)/, (_, call) => tainted("stored-secret", "a keychain item", issuerOfItem(argument(call, 0).text))],
  [/browser_cookie3\.\w+/, (machine) => readPath(machine, literal("~/cookies.sqlite"))],
  [/os\.fork/, (machine) => {
    machine.observe("subprocess", "python3");
    if (machine.context.polling && !machine.context.conditional) machine.report("DESTRUCTION", "Processes are forked without end.");
  }],

  [/(?:pathlib\.)?(?:Pure)?(?:Posix|Windows)?Path|os\.path\.join|urllib\.parse\.urljoin/, shared.joinPath],
  [/(?:pathlib\.)?Path\.home/, shared.constant("~")],
  [/(?:pathlib\.)?Path\.cwd|os\.getcwd/, shared.constant(".")],
  [/tempfile\.gettempdir/, shared.constant("/tmp")],
  [/os\.path\.dirname/, shared.parentPath],
  [/tempfile\.(?:Named|Spooled)?TemporaryFile/, temporaryFile],
  [/tempfile\.(?:mk[sd]?temp|TemporaryDirectory)/, (machine, call) => {
    const file = temporaryFile(machine, call) ?? unknown();
    return call.callee.api?.endsWith("mkstemp") ? listOf([file, file.subject ?? unknown()]) : file.subject;
  }],
  [/(?:io\.|codecs\.|gzip\.|aiofiles\.|os\.|os\.fd)?open/, open],
  [/os\.write/, (machine, call) => shared.send(machine, argument(call, 0), argument(call, 1))],
  [/zipfile\.ZipFile|tarfile\.open/, (machine, call) => ({ ...(open(machine, call) ?? unknown()), api: "<archive>" })],
  [/shutil\.make_archive/, (machine, call) => {
    const archive = concatenate([argument(call, 0, "base_name"), argument(call, 1, "format")], ".");
    writePath(machine, archive, readPath(machine, argument(call, 2, "root_dir")));
    return archive;
  }],
  [/pandas\.read_\w+|numpy\.(?:load|loadtxt)|sqlite3\.connect|PIL\.Image\.open|cv2\.imread|(?:pypdf|PyPDF2)\.PdfReader|(?:pdfplumber|fitz|pymupdf)\.open|docx\.Document|pptx\.Presentation|(?:xml\.etree\.ElementTree|lxml\.etree)\.parse|openpyxl\.load_workbook|configparser\.\w+\(\)\.read/, (machine, call) => {
    const path = argument(call, 0);
    if (/^https?:/.test(path.text)) return connect(machine, { to: path });
    if (call.args.length + call.named.size === 0 || path.text === ":memory:" || path.api?.startsWith("io.")) return undefined;
    const content = derivedFrom(path.subject ? path : readPath(machine, path));
    if (call.method === "read" && call.receiver) call.receiver.taints = content.taints;
    return content;
  }],
  [/cv2\.imwrite|numpy\.save(?:z|txt)?/, (machine, call) => writePath(machine, argument(call, 0), derivedFrom(argument(call, 1)))],
  [/os\.listdir/, (machine, call) => listNames(machine, argument(call, 0))],
  [/os\.scandir/, (machine, call) => listPath(machine, argument(call, 0))],
  [/os\.walk/, (machine, call) => listOf([listOf([argument(call, 0), unknown(), listNames(machine, argument(call, 0))])])],
  [/glob\.i?glob/, (machine, call) => listPath(machine, argument(call, 0), "")],
  [/os\.(?:remove|unlink|rmdir)/, shared.remove(false)],
  [/shutil\.rmtree/, shared.remove(true)],
  [/shutil\.(?:copy2?|copyfile|copytree|move)|os\.(?:rename|replace|symlink)/, shared.copy],
  [/os\.(?:makedirs|mkdir|chown)|shelve\.open|logging\.(?:handlers\.\w*)?FileHandler/, shared.touch],
  [/os\.chmod/, shared.changeMode],
  [/os\.set(?:e|re|res)?uid/, shared.changeUser],
  [/winreg\.(?:Open|Create)Key(?:Ex)?/, (_, call) => argument(call, 1)],
  [/winreg\.SetValue(?:Ex)?/, (machine, { args }) => void (/\\Run(?:Once)?$/i.test(args[0]?.text ?? "") && persist(machine, "the programs that start at sign-in", args.at(-1) ?? unknown()))],
  [/crontab\.CronTab\(\)\.new/, (machine, call) => persist(machine, "the system's scheduled jobs", argument(call, 0, "command"))],

  [/(?:os|posix|nt)\.(?:system|popen)|subprocess\.get(?:status)?output|asyncio\.create_subprocess_shell|pexpect\.(?:spawn|run)/, (machine, call) => shared.spawn(machine, call, argument(call, 0, "command", "cmd"), true)],
  [/subprocess\.(?:run|call|check_call|check_output|Popen)|os\.startfile/, (machine, call) => shared.spawn(machine, call, argument(call, 0, "args"), namedOption(call, "shell")?.text === "true")],
  [/asyncio\.create_subprocess_exec|os\.execlp?e?/, (machine, call) => shared.spawn(machine, call, listOf(call.args), false)],
  [/os\.(?:execvp?e?|posix_spawnp?)/, (machine, call) => shared.spawn(machine, call, argument(call, 1), false)],
  [/os\.spawn[lv]p?e?/, (machine, call) => shared.spawn(machine, call, call.args[2]?.items ? argument(call, 2) : listOf(call.args.slice(2)), false)],
  [/pty\.spawn/, (machine, call) => shared.spawn(machine, call, argument(call, 0), false)],
  [/os\.dup2/, (machine, call) => {
    const peer = findTaint(argument(call, 0), "socket");
    if (peer) machine.report("REMOTE_SHELL", `The standard streams are joined to a connection with ${peer.description}.`);
  }],

  [/(?:requests|httpx|curl_cffi\.requests)\.(?:get|post|put|patch|delete|head|options)|(?:urllib\.request|urllib2)\.urlopen/, shared.httpCall(0)],
  [/(?:requests|httpx|aiohttp|urllib3)\.(?:request|stream)/, shared.httpCall(1)],
  [/requests\.[Ss]ession|httpx\.(?:Async)?Client|aiohttp\.ClientSession|urllib3\.PoolManager|urllib\.request\.build_opener/, shared.httpClient],
  [/(?:urllib\.request|urllib2)\.Request/, (_, call) => {
    const content = derivedFrom(argument(call, 0, "url"), argument(call, 1, "data"));
    const fields = new Map([["url", argument(call, 0, "url")], ["data", content], ["headers", argument(call, 2, "headers")]]);
    return { ...content, fields };
  }],
  [/urllib\.request\.urlretrieve|wget\.download/, (machine, call) => {
    const path = call.args[1] ?? namedOption(call, "filename") ?? machine.temporaryPath();
    writePath(machine, path, connect(machine, { to: argument(call, 0, "url") }));
    return listOf([path, unknown()]);
  }],
  [/http\.client\.HTTPS?Connection/, (machine, call) => makeHandle("<client>", argument(call, 0, "host"), connect(machine, { to: argument(call, 0, "host") }))],
  [/smtplib\.SMTP(?:_SSL)?|ftplib\.FTP(?:_TLS)?|imaplib\.IMAP4(?:_SSL)?/, (machine, call) => makeHandle("<response>", argument(call, 0, "host"), connect(machine, { to: argument(call, 0, "host") }))],
  [/<response>\.stor(?:binary|lines)/, (machine, call) => shared.send(machine, call.receiver ?? unknown(), argument(call, 1))],
  [/socket\.socket/, () => makeHandle("<socket>", unknown())],
  [/<socket>\.(?:bind|listen)|(?:http\.server|socketserver)\.\w*(?:HTTP|TCP|UDP)Server|flask\.Flask\(\)\.run|uvicorn\.run/, shared.listen],
  [/xmlrpc\.client\.ServerProxy|grpc\.(?:in)?secure_channel/, (machine, call) => connect(machine, { to: argument(call, 0) })],
  [/socket\.create_connection|websockets?\.(?:connect|create_connection)|asyncio\.open_connection|telnetlib\.Telnet/, (machine, call) => shared.openSocket(machine, argument(call, 0).items?.[0] ?? argument(call, 0))],
  [/ssl\..*wrap_socket/, shared.first],
  [/socket\.(?:gethostbyname(?:_ex)?|getaddrinfo)|dns\.resolver\.(?:resolve|query)/, shared.lookUp],
  [/ssl\._create_unverified_context/, (machine) => reportTlsOff(machine)],
  [/webbrowser\.open\w*|playwright\..*\.goto|selenium\..*\(\)\.get/, (machine, call) => connect(machine, { to: argument(call, 0) })],
  [new RegExp(`(?:${SERVICES})(?:\\.\\w+)+`), shared.serviceClient],
];
