// Ways to look at a skill. `word` is in the files of its version `number`.

const get = (path) => ["GET", path];
const rpc = (path, method, params) => ["POST", path, { jsonrpc: "2.0", id: 1, method, params }];
const tool = (name, values) => rpc("/mcp", "tools/call", { name, arguments: values });
const ofOwner = ({ owner, name }) => `slug=${name}&ownerHandle=${owner}`;

/** Their responses are text. Searches ask for what all skills have in common, so that any word in them was not sent. */
export const TEXT_DOORS = {
  "API detail": ({ id }) => get(`/v1/skills/${id}`),
  "API detail by name": ({ owner, name, number }) => get(`/v1/skills/${owner}%2F${name}?version=${number}`),
  "API bare name": ({ name }) => get(`/v1/skills/${name}`),
  "API file": ({ id, number }) => get(`/v1/skills/${id}/files/notes.md?version=${number}`),
  "API list": () => get("/v1/skills?sort=updated&limit=5"),
  "API search": ({ word }) => get(`/v1/agent/search?q=${word}&limit=3`),
  "API search by name": ({ name }) => get(`/v1/agent/search?q=${name}&limit=3`),
  "API owner": ({ owner }) => get(`/v1/owners/${owner}/skills?limit=20`),
  "MCP read": ({ id, number }) => tool("read_skill", { skill_id: id, version: number }),
  "MCP search": ({ word }) => tool("search_skills", { query: word, limit: 3 }),
  "MCP resource": ({ owner, name }) => rpc("/mcp", "resources/read", { uri: `skill://${owner}/${name}/notes.md` }),
  A2A: ({ word }) =>
    rpc("/a2a", "SendMessage", { message: { messageId: "1", role: "ROLE_USER", parts: [{ text: word }] } }),
  "ClawHub detail": ({ owner, name }) => get(`/api/v1/skills/${name}?ownerHandle=${owner}`),
  "ClawHub search": ({ word }) => get(`/api/v1/search?q=${word}&limit=3`),
  "well-known index": ({ owner, name }) => get(`/s/${owner}/${name}/.well-known/agent-skills/index.json`),
  "plugin marketplace": ({ owner, name }) => get(`/s/${owner}/${name}/marketplace.json`),
  feed: () => get("/feed/new-skills.json"),
  "skill page": ({ id, number }) => get(`/skills/${id}?version=${number}`),
  "search suggestions": ({ name }) => get(`/search/suggestions?q=${name}`),
};

/** Their responses are archives, so a success counts as showing the version's word. */
export const ARCHIVE_DOORS = {
  "API download": ({ id, number }) => get(`/v1/skills/${id}/download?version=${number}&accept_risk=true`),
  "ClawHub download": (target) => get(`/api/v1/download?${ofOwner(target)}&version=${target.number}`),
  "index archive": ({ owner, name, number }) => get(`/s/${owner}/${name}/v/${number}/skill.zip`),
  npm: ({ id, number }) => get(`/npm/${id.replaceAll("-", "")}/${number}/-/plugin.tgz`),
};

export const DOOR_NAMES = [...Object.keys(TEXT_DOORS), ...Object.keys(ARCHIVE_DOORS)];
