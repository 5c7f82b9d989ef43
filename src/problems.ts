/** Every error: its stable code, HTTP status and title. Codes are part of the public contract. */
export const PROBLEMS = {
  // Requests
  VALIDATION_FAILED: [400, "A parameter is not valid"],
  MALFORMED_BODY: [400, "The request body cannot be read"],
  UNKNOWN_PLATFORM: [400, "No such platform"],
  ROUTE_NOT_FOUND: [404, "No such page or route"],
  METHOD_NOT_ALLOWED: [405, "This route does not take that method"],
  REQUEST_TIMEOUT: [408, "The request's body stopped arriving"],
  CONTENT_TOO_LARGE: [413, "The content is too large"],
  UNSUPPORTED_MEDIA_TYPE: [415, "This content type is not accepted"],
  RATE_LIMITED: [429, "Too many requests"],
  QUOTA_EXCEEDED: [429, "A quota is used up"],
  INTERNAL_ERROR: [500, "The server failed"],
  NOT_CONFIGURED: [500, "The marketplace is not set up correctly"],
  MAIL_NOT_SENT: [502, "The mail could not be sent"],
  SERVER_BUSY: [503, "The server is busy"],

  // Accounts and access
  LINK_INVALID: [400, "The link is used up or has expired"],
  AUTHENTICATION_REQUIRED: [401, "Sign in or send an API key"],
  CREDENTIAL_INVALID: [401, "The key or token is not valid"],
  SCOPE_MISSING: [403, "The key lacks a scope"],
  FORBIDDEN: [403, "This account may not do that"],
  CROSS_SITE_REQUEST: [403, "The request came from another site"],
  ACCOUNT_SUSPENDED: [403, "The account is suspended"],
  REGISTRATION_CLOSED: [403, "Registration is closed"],
  EMAIL_DOMAIN_NOT_ALLOWED: [403, "This mail domain cannot register"],
  ACCOUNT_NOT_FOUND: [404, "No such account"],
  KEY_NOT_FOUND: [404, "No such key"],
  USERNAME_TAKEN: [409, "The username is taken"],
  EMAIL_TAKEN: [409, "The email address belongs to another account"],
  LAST_ADMINISTRATOR: [409, "A marketplace needs an administrator"],

  // Archives and files
  ARCHIVE_INVALID: [400, "The archive cannot be read"],
  ARCHIVE_ENCRYPTED: [400, "The archive is encrypted"],
  PATH_UNSAFE: [400, "A path leaves the skill's folder"],
  PATH_INVALID: [400, "A path cannot be stored"],
  PATH_COLLISION: [400, "Two files have the same name"],
  LINK_NOT_ALLOWED: [400, "Links and special files are not allowed"],
  FILE_ENCODING_INVALID: [400, "A file's content cannot be decoded"],
  ARCHIVE_BOMB: [413, "The archive expands too far"],
  TOO_MANY_FILES: [413, "Too many files"],

  // SKILL.md
  SKILL_MD_MISSING: [400, "SKILL.md is missing"],
  MULTIPLE_SKILLS: [400, "The upload holds several skills"],
  FRONTMATTER_MISSING: [400, "SKILL.md has no frontmatter"],
  FRONTMATTER_INVALID: [400, "The frontmatter cannot be read"],
  FRONTMATTER_CONFLICT: [400, "The frontmatter contradicts itself"],
  NAME_MISSING: [400, "The skill has no name"],
  DESCRIPTION_MISSING: [400, "The skill has no description"],
  SLUG_REQUIRED: [400, "The name needs a slug"],
  NAME_RESERVED: [400, "The name is reserved"],
  VERSION_INVALID: [400, "The version cannot be read"],

  // The catalog
  RISK_NOT_ACCEPTED: [403, "The version is flagged"],
  OWN_SKILL_REVIEW: [403, "Maintainers cannot review their own skill"],
  SKILL_NOT_FOUND: [404, "No such skill"],
  VERSION_NOT_FOUND: [404, "No such version"],
  FILE_NOT_FOUND: [404, "No such file"],
  VETTING_JOB_NOT_FOUND: [404, "No such vetting job"],
  COLLECTION_NOT_FOUND: [404, "No such collection"],
  RECORD_NOT_FOUND: [404, "No such record"],
  VERSION_CONFLICT: [409, "The version exists with other files"],
  VERSION_PENDING: [409, "The version has no verdict yet"],
  NAME_TAKEN: [409, "The name is taken"],
  DIGEST_MISMATCH: [409, "The content does not match its digest"],
  STATE_CONFLICT: [409, "That is not possible in the current state"],
  FILES_ERASED: [409, "These files were erased, and the upload would make them public"],
  VERSION_IN_USE: [409, "Others may depend on the version"],
  VERSION_REJECTED: [410, "The version was taken down"],
  VERSION_ERASED: [410, "The version was erased"],
  CONTENT_BLOCKED: [410, "These files were taken down"],

  // Operations
  BACKUP_INVALID: [400, "The backup cannot be read"],
  MARKETPLACE_NOT_EMPTY: [409, "The marketplace already holds data"],
} as const satisfies Record<string, readonly [number, string]>;

export type ProblemCode = keyof typeof PROBLEMS;
export type ProblemStatus = (typeof PROBLEMS)[ProblemCode][0];

export interface ProblemFacts {
  file?: string;
  line?: number;
  /** What the sender should do. It is also appended to `detail`, since many clients show only that. */
  fix?: string;
  /** Seconds; sent as `Retry-After` too. */
  retry_after?: number;
  /** One entry for each invalid parameter. */
  errors?: { field: string; message: string }[];
}

/** An error that the caller is shown. Anything else that is thrown is an internal error. */
export class Problem extends Error {
  readonly code: ProblemCode;
  readonly status: ProblemStatus;
  readonly title: string;
  readonly facts: ProblemFacts;

  constructor(code: ProblemCode, cause: string, facts: ProblemFacts = {}) {
    super(facts.fix ? `${cause} ${facts.fix}` : cause);
    this.name = "Problem";
    this.code = code;
    [this.status, this.title] = PROBLEMS[code];
    this.facts = facts;
  }
}
