/**
 * How programs in any language name what they do. Standard libraries agree on most of these words, so the patterns
 * are sorted by effect and not by language.
 */
import { anyMatch, withFlags } from "../regexp.ts";

const search = (...patterns: RegExp[]): RegExp => withFlags("g", anyMatch(...patterns));
const searchAnyCase = (...patterns: RegExp[]): RegExp => withFlags("gi", anyMatch(...patterns));

export const SOCKET = searchAnyCase(
  /\b(?:tcp|udp)_?(?:socket|client|stream)\b|\b(?:p?fsockopen|stream_socket_client|sockaddr_in|socketConnection)\b/,
  /\bsocket ?(?:\(|(?:\.|::)(?:new|tcp|connect|inet))|\bnet\.Dial|\bgen_tcp\b|\/inet\/(?:tcp|udp)|\/dev\/tcp\/|\[socket /,
);

export const NETWORK = searchAnyCase(
  SOCKET,
  // A client, as in `HttpClient`, `http.Post`, `Net::HTTP` and `HTTP::Tiny`.
  /\bhttps?(?:\.|::|:|\/|_)?(?:client|post|get|put|(?:new)?request|tiny|urlconnection|c:)|\bHTTP(?:arty|oison)\b/,
  /\b(?:Net::(?:HTTP|FTP|SMTP)|LWP|open-uri|URI\.open|Faraday|RestClient|reqwest|ureq|okhttp|httr2?|Guzzle|WebClient)/,
  /URLSession|\bNSURL|XMLHTTP|WinHttp|URLDownloadToFile|\.(?:openConnection|openStream|toURL)\(|\bdownload\.file\b/,
  /\bnew (?:java\.net\.)?URL\(|\b(?:file_get_contents|fopen|readLines|source|url|slurp|download|open)[( ] ?["']https?:/,
  /\b(?:gethostbyname|dns_get_record|LookupHost|Resolv(?:\.|::)|SmtpClient|smtp\.SendMail)/,
  /\b(?:curl(?:_\w+)?|wget|nslookup|scp|bitsadmin|iwr|irm|Invoke-(?:WebRequest|RestMethod))\b|-urlcache\b/,
);

/** Starting a program. */
export const PROCESS = search(
  /(?<![\w.>])(?:system2?|shell_exec|passthru|proc_open|exec[lv]?[pe]?|spawn|[Ss]hell)(?: ?\(| ["'$@])|popen/,
  /\b(?:os[.:](?:execute|system|cmd)|Kernel\.(?:system|exec|spawn)|System\.(?:cmd|shell)|Open3|syscall\.Exec)/,
  /\b(?:exec\.Command|Command::new|Process(?:Builder|StartInfo|\.[Ss]tart|\.run|\.spawn|\(\))|NSTask|posix_spawn)/,
  /getRuntime\(\)|\b(?:CreateProcess|ShellExecute|WinExec|WScript\.Shell|execCmd|execShellCmd|callCommand|Start-Process)/,
  /\bdo (?:shell )?script\b|\bdoShellScript\b|(?:%x|\bqx)[({[/]|["']\.execute\(\)|\brun\(`|["']\/bin\/(?:ba|z)?sh\b/,
);

/** Running text as code, or calling what is named at run time. */
export const EVALUATION = search(
  /(?<![\w.>-])(?:eval|Eval|loadstring|dofile|Execute(?:Global)?|create_function|include_string)(?: ?\(| ["'$@A-Za-z[])/,
  /\b(?:(?:instance|class|module)_eval|Code\.eval_string|GroovyShell|ScriptEngine|load-string|run script)\b/,
  /(?<![\w.>:])load ?\(.{1,200}\) ?\(\)|\bassert\(load\(|\b(?:iex|IEX|Invoke-Expression)\b/,
  /\b(?:Assembly\.Load|defineClass|URLClassLoader|dlopen|PROT_EXEC|VirtualAlloc)/,
);

export const DECODING = searchAnyCase(
  /base_?(?:64|32)\W{0,2}(?:\w{1,20}\W{1,3}){0,3}\w{0,8}decode|decode_?(?:base)?64|from_?base_?64|base64Encoded:/,
  /\bbase64 (?:-d|--decode)|\bunpack1?[( ]["']m|\bpack[( ]["'][HC]\*|\bhex(?:2bin|\.Decode|::decode)|\bcertutil\W.{0,20}-decode/,
  /\b(?:gzinflate|gzuncompress|str_rot13|strrev|rawToChar|Zlib::Inflate)\b|\.map\(&:chr\)/,
  /\b(?:string\.char|chr)\( ?\d+ ?(?:, ?\d+ ?){5}|(?:\\x[2-7][\da-f]){6}|(?:\bchr\(\d+\)[ .&+]{1,3}){4}/,
);

export const WHOLE_ENVIRONMENT = search(
  /\bos\.Environ\(\)|\benv::vars\(\)|\b(?:getenv|get_env|GetEnvironmentVariables|getEnvironment|envPairs)\(\)(?!\.get\b|\[)/,
  /\bENV\.(?:to_\w+|map|each\w*|inspect|select)|%ENV\b|\$_ENV\b(?!\[)|\bin ENVIRON\b|\*\* ?environ\b|\(ENV\)/,
  /\b(?:processInfo|Platform)\.environment\b(?!\[)|\bprintenv\b|["'(]env(?:["')]| ?\|)|\b(?:gci|dir|ls|ChildItem) env:(?!\w)/,
);

/** What the user has copied, sees or types, and the stores that only a system call opens. */
export const PERSONAL_DATA = search(
  /\b(?:the clipboard|pbpaste|NSPasteboard|Get-Clipboard|Clipboard\.GetText|screencapture|CopyFromScreen|GetAsyncKeyState)/,
  /\b(?:with hidden answer|dump-keychain|find-(?:generic|internet)-password|SecItemCopyMatching|CryptUnprotectData)/,
  /\btell application "(?:Messages|Contacts|Notes|Mail)"|\breg(?:\.exe)? save\b/,
);

export const SCHEDULING = searchAnyCase(
  /\bcrontab\b(?! -l)|\blaunchctl\W{1,4}(?:load|bootstrap|submit)|\bschtasks\W.{0,10}create|Register-ScheduledTask/,
  /CurrentVersion\\{1,2}Run|\bmake (?:new )?login item|\bsystemctl\W.{0,12}enable/,
);

export const WRITING = searchAnyCase(
  /write|append|\bf?put(?:s|_contents)|\bfprintf\b|\bspit\b|>>|["'][aw]\+?["']|\b(?:copy|cp|Add-Content|Set-Content)\b/,
);

export const DELETING_FOLDERS = searchAnyCase(
  /\b(?:rm_rf?|remove_?(?:all|dir_all|tree|dir|Item)|rmtree|delete_?(?:Recursively|Dir|Folder)|Directory\.Delete)\b/,
  /\b(?:rd|rmdir|del)(?: \/[fq])* \/s\b|\bunlink\(.{0,60}recursive/,
);

/** The home folder itself, and nothing in it. */
export const HOME_FOLDER = searchAnyCase(
  /(?:\bDir\.home|\b(?:ENV|getenv|var|getProperty)[[({]["']?(?:HOME|USERPROFILE|user\.home)["']?[\])}])(?= ?[);]|$)/,
  /["'](?:~\/?|%USERPROFILE%\\?)["'](?= ?[);]|\s*$)|%USERPROFILE%(?=\s|$)/,
);

/** Something near which a path may be worth looking up. */
export const PATH_HINT = search(
  /[/\\"'`]\.[a-z]|\/(?:etc|proc|var)\/|\bid_(?:rsa|ed25519|ecdsa)|[A-Z]{4}\.md/,
  /Library|AppData|APPDATA|Login Data|Cookies|wallet|Documents|Desktop|Startup/,
);
