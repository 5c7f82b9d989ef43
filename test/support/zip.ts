import { Buffer } from "node:buffer";
import { crc32, deflateRawSync } from "node:zlib";

/** Paths and their contents. Builders that know modes mark a file executable when it starts with `#!`. */
export type Tree = Record<string, string | Uint8Array>;

export interface RawEntry {
  name: string | Uint8Array;
  content?: string | Uint8Array;
  /** 0 stores, 8 deflates (the default); any other number is only written to the headers. */
  method?: number;
  flags?: number;
  /** The Unix mode with its file type. Without one, the entry is marked as made on DOS. */
  mode?: number;
  dosAttributes?: number;
  extra?: Uint8Array;
  /** Puts checksum and sizes after the data, as tools do that write to a stream. */
  descriptor?: boolean;
  /** What the headers claim, in place of the truth. */
  declaredSize?: number;
  declaredCrc?: number;
  localName?: string;
  /** Bytes to write in place of the packed content. */
  packed?: Uint8Array;
  /** The index of an earlier entry whose data this one points at. */
  sharesDataWith?: number;
}

export interface RawOptions {
  zip64?: boolean;
  comment?: string;
  declaredCount?: number;
}

export const UTF8_FLAG = 0x800;
const FULL = 0xffffffff;
const [TIME, DATE] = [0x6000, 0x5a21];

/** Little-endian numbers, each given as its width in bytes and its value. */
function numbers(...fields: [width: 1 | 2 | 4 | 8, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([width, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );
}

const bytesOf = (content: string | Uint8Array = ""): Buffer => Buffer.from(content);
const extraField = (id: number, data: Buffer): Buffer => Buffer.concat([numbers([2, id], [2, data.length]), data]);

/** Info-ZIP's field that gives the Unicode spelling of a name written in a code page. */
export function unicodePathField(rawName: Uint8Array, name: string): Uint8Array {
  return extraField(0x7075, Buffer.concat([numbers([1, 1], [4, crc32(rawName)]), bytesOf(name)]));
}

function records(entry: RawEntry, offset: number, zip64: boolean): { local: Buffer; central: Buffer } {
  const { method = 8, descriptor = false } = entry;
  const content = bytesOf(entry.content);
  const data = entry.packed ?? (method === 8 ? deflateRawSync(content) : content);
  const crc = entry.declaredCrc ?? (content.length > 0 ? crc32(content) : 0);
  const size = entry.declaredSize ?? content.length;
  const flags = (entry.flags ?? 0) | (descriptor ? 8 : 0);

  const start = numbers([2, zip64 ? 45 : 20], [2, flags], [2, method], [2, TIME], [2, DATE]);
  const sizes = numbers([4, crc], [4, zip64 ? FULL : data.length], [4, zip64 ? FULL : size]);
  const extra = (...wide: number[]): Buffer => {
    const field = extraField(1, numbers(...wide.map((value): [8, number] => [8, value])));
    return Buffer.concat([zip64 ? field : bytesOf(), bytesOf(entry.extra)]);
  };
  const [name, localName] = [bytesOf(entry.name), bytesOf(entry.localName ?? entry.name)];
  const [localExtra, centralExtra] = [extra(size, data.length), extra(size, data.length, offset)];
  const width = zip64 ? 8 : 4;
  const attributes = (entry.mode ?? 0) * 0x10000 + (entry.dosAttributes ?? 0);
  return {
    local: Buffer.concat([
      numbers([4, 0x04034b50]),
      start,
      descriptor ? Buffer.alloc(12) : sizes,
      numbers([2, localName.length], [2, localExtra.length]),
      localName,
      localExtra,
      data,
      descriptor ? numbers([4, 0x08074b50], [4, crc], [width, data.length], [width, size]) : bytesOf(),
    ]),
    central: Buffer.concat([
      numbers([4, 0x02014b50], [2, entry.mode === undefined ? 20 : 0x031e]),
      start,
      sizes,
      numbers([2, name.length], [2, centralExtra.length], [2, 0], [2, 0], [2, 0]),
      numbers([4, attributes], [4, zip64 ? FULL : offset]),
      name,
      centralExtra,
    ]),
  };
}

/** Writes exactly what it is told, right or wrong. It shares no code with the reader or the writer under test. */
export function rawZip(entries: RawEntry[], options: RawOptions = {}): Uint8Array<ArrayBuffer> {
  const { zip64 = false, declaredCount: count = entries.length } = options;
  const [locals, centrals, offsets]: [Buffer[], Buffer[], number[]] = [[], [], []];
  let end = 0;
  for (const entry of entries) {
    const offset = offsets[entry.sharesDataWith ?? -1] ?? end;
    const { local, central } = records(entry, offset, zip64);
    offsets.push(offset);
    centrals.push(central);
    if (entry.sharesDataWith !== undefined) continue;
    locals.push(local);
    end += local.length;
  }
  const directory = Buffer.concat(centrals);
  const wideEnd = Buffer.concat([
    numbers([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [4, 0], [4, 0]),
    numbers([8, count], [8, count], [8, directory.length], [8, end]),
    numbers([4, 0x07064b50], [4, 0], [8, end + directory.length], [4, 1]),
  ]);
  const [shortCount, comment] = [zip64 ? 0xffff : count, bytesOf(options.comment)];
  const endRecord = Buffer.concat([
    numbers([4, 0x06054b50], [4, 0], [2, shortCount], [2, shortCount]),
    numbers([4, directory.length], [4, zip64 ? FULL : end], [2, comment.length]),
    comment,
  ]);
  return new Uint8Array(Buffer.concat([...locals, directory, zip64 ? wideEnd : bytesOf(), endRecord]));
}

const flagFor = (name: string): number => (/^\p{ASCII}*$/u.test(name) ? 0 : UTF8_FLAG);

/** The files under `prefix` with Unix modes, after an entry for each folder. */
function unixEntries(tree: Tree, prefix: string): (RawEntry & { name: string })[] {
  const files = Object.entries(tree).map(([path, content]) => ({
    name: prefix + path,
    content,
    mode: bytesOf(content).toString("latin1", 0, 2) === "#!" ? 0o100755 : 0o100644,
  }));
  const folders = files.flatMap(({ name }) => [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index + 1)));
  return [...[...new Set(folders)].map((name) => ({ name, method: 0, mode: 0o40755, dosAttributes: 0x10 })), ...files];
}

/** `zip -r`, run inside the skill's folder or, with `folder`, beside it. */
export function infoZip(tree: Tree, folder = ""): Uint8Array<ArrayBuffer> {
  const timestamp = extraField(0x5455, numbers([1, 1], [4, 1_735_732_800]));
  const entries = unixEntries(tree, folder && `${folder}/`);
  return rawZip(entries.map((entry) => ({ ...entry, flags: flagFor(entry.name), extra: timestamp })));
}

/** Finder's "Compress": a wrapping folder, debris, data descriptors, and decomposed UTF-8 names without the flag. */
export function finderZip(tree: Tree, folder = "demo"): Uint8Array<ArrayBuffer> {
  const fork = new Uint8Array([0, 5, 0x16, 7, 0, 2, 0, 0]);
  const forks = Object.keys(tree).map((path) => [`${folder}/${path}`.replace(/[^/]+$/, "._$&"), fork]);
  const entries = [
    ...unixEntries({ ...tree, ".DS_Store": "\0\0\0\x01Bud1" }, `${folder}/`),
    ...unixEntries(Object.fromEntries([[`._${folder}`, fork], ...forks]), "__MACOSX/"),
  ];
  return rawZip(
    entries.map((entry) => ({ ...entry, name: entry.name.normalize("NFD"), descriptor: "content" in entry })),
  );
}

const CP437_LETTERS = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";

/** Explorer's "Compressed folder": no modes, and names in CP437 where they fit it. */
function explorerZip(tree: Tree, folder = "demo"): Uint8Array<ArrayBuffer> {
  const files = Object.entries({ ...tree, "desktop.ini": "[.ShellClassInfo]\r\n" });
  return rawZip(
    files.map(([path, content]) => {
      const name = folder ? `${folder}/${path}` : path;
      const codes = [...name].map((letter) =>
        letter < "\x80" ? letter.charCodeAt(0) : CP437_LETTERS.indexOf(letter) + 0x80,
      );
      const spelling = codes.includes(0x7f) ? { name, flags: UTF8_FLAG } : { name: new Uint8Array(codes) };
      return { ...spelling, content, dosAttributes: 0x20 };
    }),
  );
}

/** `Compress-Archive` of Windows PowerShell 5: backslashes, in folder entries too, and no modes. */
function powerShellZip(tree: Tree, folder = ""): Uint8Array<ArrayBuffer> {
  return rawZip(
    unixEntries(tree, folder && `${folder}/`).map(({ name, content = "", method = 8 }) => ({
      name: name.replaceAll("/", "\\"),
      content,
      method,
      flags: flagFor(name),
    })),
  );
}

/** GitHub's "Download ZIP": a `repository-branch` folder, modes only on executables, and the commit as a comment. */
function gitHubZip(tree: Tree, folder = "demo-main"): Uint8Array<ArrayBuffer> {
  const entries = unixEntries(tree, `${folder}/`).map(({ mode, ...entry }) => ({
    ...entry,
    ...(mode === 0o100755 ? { mode } : {}),
    flags: flagFor(entry.name),
  }));
  return rawZip(entries, { comment: "0123456789abcdef0123456789abcdef01234567" });
}

/** Every tool by name, to run one test for each. */
export const ZIP_TOOLS = {
  Finder: finderZip,
  Explorer: explorerZip,
  PowerShell: powerShellZip,
  "zip -r": infoZip,
  GitHub: gitHubZip,
};

export const PLAIN_SKILL_MD = "---\nname: demo\ndescription: Shows how a skill is laid out.\n---\n\n# Demo\n";

const MB = 1024 * 1024;
const manifest: RawEntry = { name: "SKILL.md", content: PLAIN_SKILL_MD };
const beside = (...entries: RawEntry[]): Uint8Array<ArrayBuffer> => rawZip([manifest, ...entries]);
const numbered = (count: number, entry: Omit<RawEntry, "name">): RawEntry[] =>
  Array.from({ length: count }, (_, index) => ({ ...entry, name: `data/${index}.txt` }));

/** Archives that must be refused, each with the error code that it earns. They are built on demand. */
export const FAULTY_ZIPS: [fault: string, code: string, build: () => Uint8Array<ArrayBuffer>][] = [
  ["a path that climbs out", "PATH_UNSAFE", () => beside({ name: "../x" })],
  ["a path that climbs with backslashes", "PATH_UNSAFE", () => beside({ name: "a\\..\\..\\x" })],
  ["a path that climbs back onto another file", "PATH_UNSAFE", () => beside({ name: "d/../SKILL.md" })],
  ["a folder that climbs out", "PATH_UNSAFE", () => beside({ name: "../d/" })],
  ["an absolute path", "PATH_UNSAFE", () => beside({ name: "/tmp/x" })],
  ["a drive letter", "PATH_UNSAFE", () => beside({ name: "C:/x" })],
  [
    "a Unicode path that climbs out",
    "PATH_UNSAFE",
    () => beside({ name: "x", extra: unicodePathField(bytesOf("x"), "../x") }),
  ],
  ["a NUL in a name", "PATH_INVALID", () => beside({ name: "a.sh\0.txt" })],
  ["a very long name", "PATH_INVALID", () => beside({ name: "a/".repeat(2000).concat("b") })],
  ["a name wrongly marked as UTF-8", "PATH_INVALID", () => beside({ name: new Uint8Array([0x82]), flags: UTF8_FLAG })],
  ["a repeated name", "PATH_COLLISION", () => beside({ name: "a.py", content: "1" }, { name: "a.py", content: "2" })],
  ["names that differ in case", "PATH_COLLISION", () => beside({ name: "a.py" }, { name: "A.py" })],
  ["names that differ in composition", "PATH_COLLISION", () => beside({ name: "\u00e9" }, { name: "e\u0301" })],
  ["a file that is also a folder", "PATH_COLLISION", () => beside({ name: "a" }, { name: "a/b" })],
  ["a symbolic link", "LINK_NOT_ALLOWED", () => beside({ name: "link", content: "SKILL.md", mode: 0o120777 })],
  ["a named pipe", "LINK_NOT_ALLOWED", () => beside({ name: "pipe", mode: 0o010644 })],
  ["a password", "ARCHIVE_ENCRYPTED", () => rawZip([{ ...manifest, flags: 1 }])],
  ["a password on a stored file", "ARCHIVE_ENCRYPTED", () => rawZip([{ ...manifest, flags: 1, method: 0 }])],
  ["AES encryption", "ARCHIVE_ENCRYPTED", () => rawZip([{ ...manifest, flags: 1, method: 99 }])],
  ["strong encryption", "ARCHIVE_ENCRYPTED", () => rawZip([{ ...manifest, flags: 0x41 }])],
  ["one file that expands too far", "ARCHIVE_BOMB", () => beside({ name: "zeros", content: new Uint8Array(11 * MB) })],
  [
    "files that together expand too far",
    "ARCHIVE_BOMB",
    () => beside(...numbered(5, { content: new Uint8Array(7 * MB) })),
  ],
  [
    "a file that expands past its declared size",
    "ARCHIVE_BOMB",
    () => beside({ name: "zeros", content: new Uint8Array(16 * MB), declaredSize: 10 }),
  ],
  [
    "a file over 10 MB",
    "CONTENT_TOO_LARGE",
    () => beside({ name: "big", content: new Uint8Array(11 * MB), method: 0 }),
  ],
  ["over 1,000 files", "TOO_MANY_FILES", () => beside(...numbered(1000, { method: 0 }))],
  ["entries that overlap", "ARCHIVE_INVALID", () => beside({ ...manifest, sharesDataWith: 0 })],
  ["headers that disagree on a name", "ARCHIVE_INVALID", () => beside({ name: "a.txt", localName: "a.sh" })],
  ["an entry that is not counted", "ARCHIVE_INVALID", () => rawZip([manifest, { name: "a" }], { declaredCount: 1 })],
  ["a wrong checksum", "ARCHIVE_INVALID", () => beside({ name: "a", content: "a", declaredCrc: 1 })],
  ["a file shorter than declared", "ARCHIVE_INVALID", () => beside({ name: "a", content: "a", declaredSize: 9 })],
  ["another compression method", "ARCHIVE_INVALID", () => beside({ name: "a", content: "a", method: 14 })],
  ["a missing end", "ARCHIVE_INVALID", () => beside().slice(0, -30)],
  ["no SKILL.md", "SKILL_MD_MISSING", () => infoZip({ "README.md": "# Demo" })],
  ["no files", "SKILL_MD_MISSING", () => rawZip([])],
  ["two skills", "MULTIPLE_SKILLS", () => gitHubZip({ "a/SKILL.md": PLAIN_SKILL_MD, "b/SKILL.md": PLAIN_SKILL_MD })],
];
