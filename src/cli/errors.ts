import { Problem, type ProblemFacts } from "../problems.ts";

/** Scripts branch on these, so they never change. */
export const EXIT = {
  failed: 1,
  usage: 2,
  notFound: 3,
  authentication: 4,
  consent: 5,
  integrity: 6,
  unreachable: 7,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export const TERMINATION_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A failure that the user can act on. Its message names the cause and the fix; `code` is `error_code` in JSON. */
export class CliError extends Error {
  readonly code: string;
  readonly exitCode: ExitCode;
  readonly facts: ProblemFacts;

  constructor(code: string, message: string, exitCode: ExitCode = EXIT.failed, facts: ProblemFacts = {}) {
    super(message);
    this.code = code;
    this.exitCode = exitCode;
    this.facts = facts;
  }
}

export const usageError = (message: string): CliError => new CliError("USAGE", message, EXIT.usage);

const SYSTEM_FIXES: Record<string, string> = {
  ENOENT: "does not exist. Check the path.",
  EACCES: "may not be read or written by this user. Check its permissions.",
  EPERM: "may not be changed by this user. Check its permissions.",
  EISDIR: "is a folder, but a file is needed.",
  ENOTDIR: "has a file where a folder is needed.",
  EROFS: "is on a read-only disk.",
  ENOSPC: "cannot be written, because the disk is full.",
};

/** Translates an error that the user can act on. Returns undefined for anything else, which is a bug in Skillyard. */
export function toCliError(error: unknown): CliError | undefined {
  if (error instanceof CliError) return error;
  if (error instanceof Problem) return new CliError(error.code, error.message, EXIT.failed, error.facts);
  const { code, path, syscall, message } = Object(error) as NodeJS.ErrnoException;
  if (!code || !syscall) return undefined;
  return new CliError("FILE_SYSTEM", path && SYSTEM_FIXES[code] ? `${path} ${SYSTEM_FIXES[code]}` : message);
}
