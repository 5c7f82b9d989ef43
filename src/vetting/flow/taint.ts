const TAINT_KINDS = [
  /** A credential store that has no reason to leave the machine, such as SSH keys. */
  "credential",
  /** A credential that may be sent to its issuer and to nobody else. */
  "token",
  /** The whole environment. Reading one variable out of it removes the taint. */
  "environment",
  /** Personal data, such as the shell history or the clipboard. */
  "private",
  /** The response of a named host, or of one that is chosen at run time. */
  "download",
  /** The response of a bare IP address, a link shortener, a drop site or an encoded URL. */
  "untrusted-download",
  /** What arrives on a raw socket. */
  "socket",
  /** The result of decoding base64, hexadecimal or the like. */
  "decoded",
  /** The output of a shell that a remote party drives. */
  "session",
  /** An environment variable that holds a known vendor's key. */
  "vendor-variable",
  /** Arguments or standard input from the caller. Quoting for a shell removes the taint. */
  "input",
  /** Standard input from the caller, whether it was quoted or not. */
  "stdin",
  /** An environment variable that is named like a secret and belongs to no known vendor. */
  "secret",
  /** The content of a local file outside the skill. */
  "file",
  /** The current date or time. */
  "clock",
  /** The name of the machine or the account. */
  "identity",
  /** Ciphertext. */
  "encrypted",
  /** The result of comparing a `clock` or `identity` value with a constant, as a logic bomb does. */
  "trigger",
  /** An installation script from a known vendor, fetched by a command in a document. */
  "installer",
  /** The content of one of the skill's own files. */
  "bundled",
  /** The text grew too long to track, and its end was dropped. */
  "cut",
  /** A whole dotenv file. Parsing it, which is how one setting is read, removes the taint. */
  "dotenv",
  /** A keychain item or a page's cookies, which may be used to sign in but not sent as content to other hosts. */
  "stored-secret",
  /** What a library or a program with no model gives, which may have come from anywhere. */
  "unmodelled",
] as const;

export type TaintKind = (typeof TAINT_KINDS)[number];

/** The kinds that can complete a hostile flow. The interpreter does extra work to keep track of them. */
const SENSITIVE_KINDS: readonly TaintKind[] = [
  // What must not be sent out.
  "credential",
  "token",
  "stored-secret",
  "vendor-variable",
  "environment",
  "dotenv",
  "private",
  "session",
  // What must not be run.
  "download",
  "untrusted-download",
  "socket",
  "decoded",
];

/** Says which source a value came from. */
export interface Taint {
  kind: TaintKind;
  /** Names the source in a finding's message: "SSH keys", or a host. */
  description: string;
  /** For a credential: the hosts to which it may be sent. */
  issuer?: RegExp;
}

/** One bit for each kind, so that a set of kinds is a number. Bitwise operators leave room for 31 kinds. */
export const TAINT_BITS = Object.fromEntries(TAINT_KINDS.map((kind, index) => [kind, 1 << index])) as Record<
  TaintKind,
  number
>;

export const SENSITIVE = SENSITIVE_KINDS.reduce((mask, kind) => mask | TAINT_BITS[kind], 0);

export const NO_TAINTS: readonly Taint[] = [];

export const taintMask = (taints: readonly Taint[]): number =>
  taints.reduce((mask, { kind }) => mask | TAINT_BITS[kind], 0);

export const hasSensitiveTaint = (taints: readonly Taint[]): boolean => (taintMask(taints) & SENSITIVE) !== 0;

/** Whether `after` has a sensitive kind that `before` lacks. */
export const gainsSensitiveTaint = (before: readonly Taint[], after: readonly Taint[]): boolean =>
  (taintMask(after) & ~taintMask(before) & SENSITIVE) !== 0;

/** Each credential of these kinds has its own issuer, so one cannot stand for another. */
const KINDS_WITH_ISSUER =
  TAINT_BITS.token | TAINT_BITS["vendor-variable"] | TAINT_BITS["stored-secret"] | TAINT_BITS.secret;
const MAX_CREDENTIALS_PER_KIND = 8;

export const hasIssuer = ({ kind }: Taint): boolean => (TAINT_BITS[kind] & KINDS_WITH_ISSUER) !== 0;

function isFurtherCredential(taint: Taint, present: readonly Taint[]): boolean {
  if (!hasIssuer(taint)) return false;
  const ofKind = present.filter(({ kind }) => kind === taint.kind);
  return (
    ofKind.length < MAX_CREDENTIALS_PER_KIND && ofKind.every(({ description }) => description !== taint.description)
  );
}

/** The union of two sets. It has the first taint of each kind, and several of a kind that has issuers. */
export function mergeTaints(first: readonly Taint[], second: readonly Taint[]): readonly Taint[] {
  if (first === second || second.length === 0) return first;
  if (first.length === 0) return second;
  const present = taintMask(first);
  let merged = first;
  for (const taint of second) {
    if ((present & TAINT_BITS[taint.kind]) === 0 || isFurtherCredential(taint, merged)) merged = [...merged, taint];
  }
  return merged;
}
