// biome-ignore-all lint/style/noRestrictedImports: the rule is meant for src/server, and this path only looks like it.
export {
  type Skill,
  SkillCatalogError,
  type SkillReadResult,
  type SkillSource,
  SkillsExtension,
  skillEntry,
} from "@modelcontextprotocol/server/ext/skills";
