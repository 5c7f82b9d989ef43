// Who may do what, written apart from the code. A route or tool without a line here fails access.test.ts.
//
// A line is `METHOD path[?query] [JSON or form] [=> status]`. TOOL and RPC lines go to /mcp. Each `:word` is
// filled in from the skill under trial. The status is what an admitted caller gets, where that is not a success.
//
// `needs` is anyone (even in a closed marketplace), visitor (anyone, unless it is closed), sign-in, or a scope.
// `about` is what the request names:
//   nothing    no one's property, or only the caller's own
//   shown      a skill or collection, which is its owner's alone if it is private
//   owned      the same, for what only its owner may do
//   personal   a record that does not exist for anyone but its owner

const LINE = /^(\S+) ([^\s?]+)(\?\S*)?(?: (?!=>)(.+?))?(?: => (\d+))?$/;

function rules(needs, about) {
  return (...template) =>
    String.raw(...template)
      .trim()
      .split(/\s*\n\s*/)
      .map((line) => {
        const [, method, path, query = "", payload, status] = LINE.exec(line);
        return { line, needs, about, method, path, query, payload, status: status && Number(status) };
      });
}

const each = (parts, lines) => parts.map(lines).join("\n");

const ONE_SKILL = ["/s/:owner/:name", "/s/:owner/:name/v/:version"];
const AN_OWNER = ["/o/:owner", "/o/:owner/skills", "/o/:owner/skills/:page"];
const A_COLLECTION = ["/c/:owner/:name"];
const indexesAt = (at) => `GET ${at}/.well-known/agent-skills/index.json
  GET ${at}/.well-known/skills/index.json
  GET ${at}/marketplace.json`;
const filesAt = (at) => `GET ${at}/.well-known/agent-skills/:entry/:path
  GET ${at}/.well-known/skills/:entry/:path`;

const SKILL_MD = String.raw`---\nname: mine\ndescription: Helps.\n---\n`;
const OF_OWNER = "?ownerHandle=:owner";
const HANDOFF = "?state=1&redirect_uri=http://127.0.0.1:1/";

export const RULES = [
  rules("anyone", "nothing")`
    GET /healthz
    GET /openapi.yaml
    GET /openapi.json
    GET /v1/agent/info
    GET /v1/platforms
    GET /.well-known/jwks.json
    POST /v1/owners/register {} => 400
    POST /v1/owners/resend-verify {"email": "nobody@example.com"}
    POST /v1/owners/verify {"token": "wrong"} => 400
    POST /v1/setup {"token": "wrong"} => 401
    POST /mcp {"jsonrpc": "2.0", "id": 1, "method": "tools/list"}
    RPC skills/list {}
    RPC resources/list {}
    TOOL list_platforms {}
    TOOL register_developer {} => 400
    GET /SKILL.md
    GET /skill.md
    GET /llms.txt
    GET /mcp/server-card
    GET /.well-known/ai-catalog.json
    GET /.well-known/mcp/server-card.json
    GET /.well-known/mcp.json
    GET /.well-known/agent-card.json
    GET /.well-known/agent.json
    GET /.well-known/agent-discovery.json
    GET /.well-known/clawhub.json
    POST /api/cli/device/code {}
    POST /api/cli/device/token {"device_code": "wrong"} => 400
    POST /api/cli/telemetry/install {}
    ${each([...ONE_SKILL, ...AN_OWNER, ...A_COLLECTION], (at) => `GET ${at} => 302`)}
    GET /assets/:hash/:name => 404
    GET /favicon.ico
    GET /robots.txt
    ${each(["/register", "/resend-verify", "/sign-in"], (at) => `GET ${at}`)}
    GET /verify?token=wrong => 400
    GET /sign-in/link?token=wrong => 400
    POST /register username=x => 400
    POST /resend-verify email=nobody@example.com
    POST /verify token=wrong => 400
    POST /sign-in do=key&key=wrong => 401
    POST /sign-in/link token=wrong => 400
    POST /sign-out
    ${each(["", "/rules", "/usk", "/skillmd", "/agents", "/cli", "/packages", "/publishing", "/clients", "/label", "/review", "/second-opinion", "/search", "/vetting"], (at) => `GET /guide${at}`)}
    GET /docs
    GET /docs/:id => 404
    GET /errors
    GET /errors/:name => 404`,

  rules("visitor", "nothing")`
    GET /v1/agent/search?q=ledger
    POST /v1/agent/search {"q": "ledger"}
    GET /v1/capabilities
    GET /v1/demand/most-wanted
    GET /v1/categories
    GET /v1/skills
    GET /v1/skills?query=ledger
    GET /v1/owners/:username/skills
    GET /v1/collections
    GET /v1/agent-authors/:name/stats
    TOOL search_skills {"query": "ledger"}
    TOOL list_categories {}
    TOOL get_most_wanted {}
    TOOL get_agent_author_stats {"agent_name": ":name"}
    POST /a2a {"jsonrpc": "2.0", "id": 1, "method": "SendMessage", "params": {"message": {"messageId": "1", "role": "ROLE_USER", "parts": [{"text": "ledger"}]}}}
    GET /feed/new-skills.json
    GET /feed/new-skills.rss
    GET /api/v1/search?q=ledger
    GET /api/v1/skills
    GET /api/v1/trending
    POST /api/v1/skills/-/security-verdicts {"items": [{"slug": ":slug", "ownerHandle": ":owner", "version": ":version"}]}
    GET /api/search?q=ledger
    ${each(["agent-skills", "skills"], (at) => `GET /.well-known/${at}/index.json\nGET /.well-known/${at}/skillyard/SKILL.md`)}
    GET /npm/bundle/-/plugin.tgz
    GET /npm/bundle/:package
    ${each(AN_OWNER, indexesAt)}
    GET /
    GET /search?q=ledger
    GET /search/suggestions?q=ledg
    GET /owners/:username
    GET /agents/:name
    GET /collections
    GET /most-wanted
    GET /sitemap.xml`,

  rules("visitor", "shown")`
    ${each(["", "/versions", "/download", "/files/:path", "/reviews"], (at) => `GET /v1/skills/:id${at}`)}
    ${each(["similar", "schema", "download", "attestation"], (at) => `GET /v1/agent/skills/:id/${at}`)}
    GET /v1/skills/:id/install-guide?platform=Cursor
    POST /v1/skills/:id/validate {}
    POST /v1/skills/:id/reports {"message": "A trial."}
    GET /v1/collections/:owner/:name
    GET /v1/collections/:owner/:name/prompt
    ${each(
      [
        "get_skill",
        "get_similar_skills",
        "get_skill_schema",
        "get_skill_reviews",
        "validate_compatibility",
        "read_skill",
        "download_skill",
      ],
      (tool) => `TOOL ${tool} {"skill_id": ":id"}`,
    )}
    TOOL get_install_guide {"skill_id": ":id", "platform": "Cursor"}
    RPC skills/get {"uri": "skill://:owner/:name/SKILL.md"}
    RPC resources/read {"uri": "skill://:owner/:name/:path"}
    ${each(["", "/moderation", "/versions", "/versions/:version", "/install", "/verify", "/scan"], (at) => `GET /api/v1/skills/:slug${at}${OF_OWNER}`)}
    GET /api/v1/skills/:slug/file${OF_OWNER}&path=:path
    GET /api/v1/resolve${OF_OWNER}&slug=:slug&hash=:sha256
    GET /api/v1/download${OF_OWNER}&slug=:slug
    GET /s/:owner/:name/v/:version/skill.zip
    GET /npm/:id/:version/-/plugin.tgz
    GET /npm/:id/:version/:package
    ${each([...ONE_SKILL, ...A_COLLECTION], indexesAt)}
    ${each([...ONE_SKILL, ...AN_OWNER, ...A_COLLECTION], filesAt)}
    GET /collections/:owner/:name
    GET /skills/:owner/:name
    ${each(
      [
        "",
        "/successor",
        "/install",
        "/download",
        "/vetting",
        "/files",
        "/files/:path",
        "/raw/:path",
        "/versions",
        "/diff",
        "/reviews",
        "/report",
        "/badge.svg",
      ],
      (at) => `GET /skills/:id${at}`,
    )}
    POST /skills/:id/report version=:version&message=A+trial.`,

  rules("sign-in", "nothing")`
    GET /v1/me
    POST /v1/auth/token {}
    GET /api/v1/whoami
    GET /portal
    GET /device
    POST /device do=deny&code=wrong => 400`,

  rules("sign-in", "personal")`
    GET /v1/skills/vetting/:job_id
    GET /v1/skills/versions/:version_id/vetting-status
    TOOL get_vetting_result {"job_id": ":job_id"}
    TOOL check_vetting_status {"version_id": ":version_id"}
    GET /portal/jobs/:id`,

  rules("read", "nothing")`
    GET /v1/me/skills
    GET /v1/me/collections
    GET /v1/me/appeals
    GET /portal/appeals
    GET /portal/collections`,

  rules("publish", "nothing")`
    POST /v1/skills/upload?dry_run=true {"skill_md": "${SKILL_MD}"}
    TOOL upload_skill {"skill_md": "${SKILL_MD}", "dry_run": true}
    POST /v1/collections {} => 400
    POST /api/v1/skills/-/upload-url {"path": "a", "size": 0, "sha256": ":sha256"}
    POST /api/v1/skills/-/uploads/:sha256 wrong=bytes => 409
    POST /api/v1/skills {"files": []} => 400
    ${each(["/portal/upload", "/portal/write"], (at) => `GET ${at}\nPOST ${at} not=multipart => 400`)}
    POST /portal/collections do=create => 400`,

  rules("publish", "shown")`
    POST /v1/skills/:id/reviews {"rating": 1}
    TOOL post_review {"skill_id": ":id", "rating": 1}
    POST /skills/:id/reviews do=review&version=:version&rating=1
    POST /api/v1/stars/:slug${OF_OWNER}
    DELETE /api/v1/stars/:slug${OF_OWNER}
    POST /portal/collections do=add&name=own&skill=:id`,

  rules("publish", "owned")`
    ${each(["withdraw", "restore", "rescan"], (what) => `POST /v1/skills/:id/versions/:version/${what} {}`)}
    POST /v1/skills/:id/versions/:version/appeal {"message": "A trial."}
    GET /v1/skills/:id/versions/:version/decisions
    POST /v1/skills/:id/withdraw {}
    POST /v1/skills/:id/restore
    PUT /v1/skills/:id/latest {"version": ":version"}
    PUT /v1/skills/:id/deprecation {"message": "A trial."}
    DELETE /v1/skills/:id/deprecation
    GET /v1/skills/:id/members
    PATCH /v1/collections/:owner/:name {"private": false}
    DELETE /v1/collections/:owner/:name
    PUT /v1/collections/:owner/:name/items/:id {}
    DELETE /v1/collections/:owner/:name/items/:id
    GET /v1/collections/:owner/:name/readers
    DELETE /api/v1/skills/:slug${OF_OWNER}
    DELETE /api/v1/skills/:slug/versions/:version${OF_OWNER}
    POST /api/v1/skills/:slug/undelete${OF_OWNER}
    POST /api/v1/skills/:slug/versions/:version/restore${OF_OWNER}
    POST /api/v1/skills/:slug/tags/:tag${OF_OWNER} {"version": ":version"}
    GET /skills/:id/settings
    ${each(["withdraw", "restore", "latest", "deprecate&message=x", "undeprecate"], (form) => `POST /skills/:id/settings do=${form}`)}
    ${each(["rescan", "appeal&message=x"], (form) => `POST /skills/:id/vetting version=:version&do=${form}`)}
    GET /portal/collections/:owner/:name
    ${each(
      ["add&skill=:id", "remove&skill=:id", "describe&title=x", "delete&sure=true"],
      (form) => `POST /portal/collections/:owner/:name do=${form}`,
    )}`,

  // The refusal must be the same whether or not the owner has a private skill of that name.
  rules("publish", "nothing")`
    POST /v1/skills/upload?owner=:owner&slug=:name {"skill_md": "${SKILL_MD}"} => 403
    TOOL upload_skill {"skill_md": "${SKILL_MD}", "owner": ":owner", "slug": ":name"} => 403`,

  rules("publish", "personal")`
    DELETE /v1/reviews/:review_id
    POST /skills/:id/reviews do=delete&review=:review_id`,

  rules("account", "nothing")`
    GET /v1/me/keys
    POST /v1/me/keys {}
    DELETE /v1/me {"confirm": ":owner"} => 400
    GET /v1/me/redirects
    GET /v1/me/transfers
    GET /cli/auth${HANDOFF}
    POST /cli/auth${HANDOFF}
    POST /device do=approve&code=wrong => 400
    GET /portal/keys
    POST /portal/keys do=create&scopes=read
    GET /portal/account
    POST /portal/account do=delete&confirm=:owner => 400`,

  rules("account", "owned")`
    PUT /v1/skills/:id/members/:username {"role": "maintainer"}
    DELETE /v1/skills/:id/members/:username
    PUT /v1/skills/:id/visibility {"private": false}
    POST /v1/skills/:id/rename {"name": "taken"}
    POST /v1/skills/:id/transfer {"to": "other"}
    DELETE /v1/skills/:id/transfer
    DELETE /v1/skills/:id
    DELETE /v1/skills/:id/versions/:version
    PUT /v1/collections/:owner/:name/readers/:username
    DELETE /v1/collections/:owner/:name/readers/:username
    ${each(
      [
        "member&username=other&role=maintainer",
        "remove&username=admin",
        "private",
        "public",
        "rename&name=taken",
        "transfer&to=other",
        "keep",
        "erase&version=all&confirm=:owner/:name",
      ],
      (form) => `POST /skills/:id/settings do=${form}`,
    )}
    ${each(["share&username=other", "unshare&username=admin"], (form) => `POST /portal/collections/:owner/:name do=${form}`)}`,

  rules("account", "personal")`
    POST /v1/me/keys/:key_id/rotate
    DELETE /v1/me/keys/:key_id
    DELETE /v1/me/redirects/:name
    POST /v1/me/transfers/:skill_id/accept {}
    DELETE /v1/me/transfers/:skill_id
    ${each(["accept", "decline"], (form) => `POST /portal do=${form}&skill=:id`)}
    ${each(["rotate", "revoke"], (form) => `POST /portal/keys do=${form}&key=:key_id`)}
    POST /portal/account do=release&name=:name`,

  rules("admin", "nothing")`
    ${each(["status", "review-queue", "cases", "audit-log", "search/check", "objects/:version_id/:sha256"], (at) => `GET /v1/admin/${at}`)}
    ${each(
      [
        ...["search/rebuild", "skills/:id/bare-name", "skills/:id/owner", "skills/:id/versions/:version/decision"],
        ...["takedowns", "takedowns/lift", "cases/:case_id/dismiss", "signing-keys", "skills/:id/clear-resemblance"],
        ...["accounts/:username/suspend", "accounts/:username/reinstate"],
        ...["doctor", "backups", "backups/:backup_id/rows", "backups/:backup_id/changes"],
        ...["restores", "restores/:backup_id/advance", "restores/:backup_id/rows"],
      ],
      (at) => `POST /v1/admin/${at} {"reason": "A trial."}`,
    )}
    PUT /v1/admin/accounts/:username/role {"role": "admin", "reason": "A trial."}
    PUT /v1/admin/objects/:version_id/:sha256 wrong=bytes
    DELETE /v1/admin/backups/:backup_id
    ${each(["", "/cases", "/audit", "/skills/:id", "/accounts"], (at) => `GET /desk${at}`)}
    ${each(["", "/cases", "/skills/:id", "/accounts"], (at) => `POST /desk${at} do=standing&username=other&change=admin&reason=x`)}`,
].flat();
