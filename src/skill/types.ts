import type { PlatformList } from "./platforms.ts";

export type Json = string | number | boolean | null | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

/** Content is produced on demand and not kept, so that only one inflated file is in memory at a time. */
export interface SkillFile {
  /** Relative, with forward slashes. */
  path: string;
  executable: boolean;
  size: number;
  read(): Uint8Array;
}

export interface HashedFile extends SkillFile {
  /** Lowercase hex. */
  sha256: string;
}

/** Something that was repaired, ignored or is unwise. It never stops an upload. */
export interface Warning {
  code: string;
  message: string;
  file?: string;
  line?: number;
}

export interface SkillInterface {
  type: string;
  entry_point: string;
  runtime: string;
  call_pattern: string;
}

export interface DeclaredPermissions {
  network: boolean;
  filesystem: boolean;
  subprocess: boolean;
  env_vars: string[];
}

/** What the frontmatter means, normalised. Plain JSON: it is stored with each version. */
export interface Manifest {
  /** The slug: lowercase letters, digits and single hyphens. */
  name: string;
  displayName: string;
  description: string;
  /** Semantic version, or null when neither the request nor the file gives one. */
  version: string | null;
  isUsk: boolean;
  interface: SkillInterface | null;
  inputSchema: JsonObject;
  outputSchema: JsonObject;
  /** Lowercase, with underscores. */
  capabilities: string[];
  tags: string[];
  /** Lowercase. */
  category: string | null;
  /** Null when the skill declares nothing. */
  permissions: DeclaredPermissions | null;
  /** Present when `permissions` leaves switches out. They read as false there, but were never declared so. */
  unstatedPermissions?: ("network" | "filesystem" | "subprocess")[];
  platforms: PlatformList;
  requirements: JsonObject;
  author: string | null;
  license: string | null;
  homepage: string | null;
  changelog: string | null;
}

/** SKILL.md as text, whatever encoding and line ends it was saved with. */
export interface SkillDocument {
  /** Every key as written, unknown ones included. */
  frontmatter: JsonObject;
  body: string;
  /** The line of SKILL.md, from 1, on which the body starts. */
  bodyLine: number;
}

export interface Skill {
  manifest: Manifest;
  document: SkillDocument;
  /** Sorted by path. The manifest is always at `SKILL.md`. */
  files: HashedFile[];
  /** `sha256:` and hex, over paths, modes and contents. */
  digest: string;
  warnings: Warning[];
  /** Operating-system debris and the wrapping folder, which were left out. */
  dropped: string[];
}

/** Where a file's bytes lie in a ZIP that we wrote, so that one ranged read serves it. */
export interface ZipLocation {
  offset: number;
  packedSize: number;
  deflated: boolean;
}
