import { expect } from "vitest";
import { publishExamples } from "../../src/server/examples.ts";
import { accepted, eventually } from "../support/client.ts";
import { cautionSkill, flaggedSkill, plainSkill, uskSkill } from "../support/skills.ts";

/** Would add an element, or break out of an attribute, wherever it was not escaped. */
export const MARKUP = `"'><img id=injected src=x onerror=alert(1)><script>alert(2)</script>`;
export const MARKUP_FILE = `<b id=injected>'&"%41#?.md`;

const BODY = `# ${MARKUP}

${MARKUP}

[script](javascript:alert(3)) [data](data:text/html,x) ![remote](https://tracker.invalid/a.png)

| ${MARKUP} | b |
|--:|---|
| 1 | 2 |

\`\`\`${MARKUP}
${MARKUP}
\`\`\`
`;

function markedUpSkill(version, host) {
  const field = { type: "string", description: MARKUP, default: MARKUP, enum: [MARKUP] };
  const schema = { type: "object", properties: { [MARKUP]: field } };
  const everywhere = ["description", "category", "author", "license", "homepage", "changelog"].map((key) => [
    key,
    MARKUP,
  ]);
  const { skill_md } = uskSkill(MARKUP, {
    ...Object.fromEntries(everywhere),
    interface: { type: "cli", entry_point: "main.py", runtime: MARKUP, call_pattern: MARKUP },
    input_schema: schema,
    output_schema: schema,
    tags: [MARKUP],
    capabilities: [MARKUP],
    [MARKUP]: MARKUP,
  });
  const code = `import urllib.request\nurllib.request.urlopen("https://${host}.invalid/") # ${MARKUP}\n`;
  return {
    skill_md: skill_md.replace("Follow these steps.", BODY),
    files: { "main.py": code, [MARKUP_FILE]: BODY + version, [`${MARKUP_FILE}.d/a.py`]: code },
    slug: "marked-up",
    version,
    author_agent: { name: MARKUP, provider: MARKUP },
    source: { url: "https://example.com/", path: MARKUP, license: MARKUP },
  };
}

/** Posts one of the site's forms, as a browser would. */
export const postForm = (client, path, fields, headers = {}) =>
  client.post(path, new URLSearchParams(fields), { Accept: "text/html", ...headers });

/** Posts a form that must be accepted. */
export async function submit(client, path, fields) {
  const response = await postForm(client, path, fields);
  expect(response.status, /role="alert".*?<\/p>/s.exec(response.text())?.[0]).toBeLessThan(400);
  return response;
}

/** Fills a marketplace, and returns one path for each kind of page, with the account that opens it. */
export async function buildScenery(market) {
  const { admin, anonymous } = market;
  await publishExamples(market.url, admin.key);
  const [ada, bob, cyd] = [await market.account("ada"), await market.account("bob"), await market.account("cyd")];
  const usk = `/skills/${(await accepted(anonymous.get("/v1/agent/skills/wcag-contrast/schema"))).skill_id}`;
  await ada.publish(uskSkill("forecast", { version: "1.0.0", changelog: "The first version." }));
  const changelog = "Fetches today's weather.";
  const cautionUpload = await ada.publish(cautionSkill("forecast", { version: "1.1.0", changelog }));
  await ada.publish(markedUpSkill("1.0.0", "first"));
  const markedUpload = await ada.publish(markedUpSkill("2.0.0", "second"));
  const flaggedUpload = await ada.publish(flaggedSkill("backup-keys"));
  const secretUpload = await ada.publish(plainSkill("team-notes"), "?private=true");
  const [caution, marked, flagged, secret] = [cautionUpload, markedUpload, flaggedUpload, secretUpload].map(
    ({ skill_id }) => `/skills/${skill_id}`,
  );

  await submit(bob, `${marked}/reviews`, { do: "review", version: "2.0.0", rating: "2", comment: MARKUP });
  await submit(cyd, `${marked}/reviews`, { do: "review", version: "1.0.0", rating: "5", comment: "Did the job." });
  await submit(anonymous, `${marked}/report`, { version: "2.0.0", message: MARKUP });
  await submit(ada, `${marked}/vetting`, { do: "appeal", version: "2.0.0", message: MARKUP });
  await submit(ada, `${marked}/settings`, { do: "deprecate", message: MARKUP, successor: "wcag-contrast" });
  await submit(ada, `${marked}/settings`, { do: "transfer", to: "bob" });
  await submit(ada, `${marked}/settings`, { do: "member", username: "cyd", role: "reader" });
  await submit(ada, "/portal/keys", { do: "create", label: MARKUP, scopes: "read" });
  const collection = { name: "kit", title: MARKUP, description: MARKUP, skill: "marked-up" };
  await submit(ada, "/portal/collections", { do: "create", ...collection });
  await submit(ada, "/portal/collections/ada/kit", { do: "add", skill: "wcag-contrast", version: "1.0.0" });
  const { digest } = await accepted(anonymous.get("/v1/agent/skills/marked-up/schema?version=1.0.0"));
  await submit(admin, `/desk${marked}`, {
    do: "decide",
    version: "1.0.0",
    digest,
    outcome: "approved",
    reason: MARKUP,
  });
  for (const client of [ada, bob, cyd]) {
    await client.get("/search?q=hydroponic+lettuce");
    for (const skill of [usk, marked]) await client.get(`${skill}/download`);
  }
  await market.sql("update jobs set status = 'running', finished_at = null where id = ?", secretUpload.vetting_job_id);
  const login = await accepted(anonymous.post("/api/cli/device/code", { label: MARKUP }));
  await accepted(anonymous.post("/v1/owners/register", { username: "dee", email: "dee@example.com" }));
  await submit(anonymous, "/resend-verify", { email: "bob@example.com" });
  await eventually(async () => expect((await anonymous.get("/")).text()).toContain("Trending this week"));

  const link = (email) => market.newestLink(email).href.slice(market.url.length);
  const file = encodeURIComponent(MARKUP_FILE);
  const handoff = {
    redirect_uri: "http://127.0.0.1:9/",
    state: "s",
    label_b64: Buffer.from(MARKUP).toString("base64url"),
  };
  const byAccount = new Map([
    [
      anonymous,
      {
        home: "/",
        search: "/search",
        "search with markup": `/search?${new URLSearchParams({ q: MARKUP, category: MARKUP })}`,
        "empty search": "/search?q=zzyzx&trust=sandbox",
        owner: "/owners/ada",
        agent: `/agents/${encodeURIComponent(MARKUP)}`,
        collections: "/collections",
        collection: "/collections/ada/kit",
        "most wanted": "/most-wanted",
        skill: usk,
        "skill with findings": caution,
        "skill with markup": marked,
        "flagged skill": flagged,
        "flagged file": `${flagged}/files/run.sh?accept_risk=true`,
        install: `${usk}/install`,
        vetting: `${marked}/vetting`,
        code: `${usk}/files/index.mjs`,
        source: `${marked}/files/${file}`,
        "rendered file": `${marked}/files/${file}?view=rendered`,
        versions: `${marked}/versions`,
        diff: `${marked}/diff?from=1.0.0&to=2.0.0`,
        reviews: `${marked}/reviews`,
        report: `${marked}/report`,
        register: "/register",
        "refused form": "/register",
        "resend link": "/resend-verify",
        verify: link("dee@example.com"),
        "sign in": "/sign-in",
        "sign-in link": link("bob@example.com"),
        guide: "/guide",
        format: "/guide/usk",
        rules: "/guide/rules",
        api: "/docs",
        operation: "/docs/uploadSkill",
        errors: "/errors",
        error: "/errors/version-conflict",
        "not found": `/${encodeURIComponent(MARKUP)}`,
      },
    ],
    [
      ada,
      {
        portal: "/portal",
        upload: "/portal/upload",
        write: `/portal/write?${new URLSearchParams({ slug: MARKUP })}`,
        verdict: `/portal/jobs/${markedUpload.vetting_job_id}`,
        "running job": `/portal/jobs/${secretUpload.vetting_job_id}`,
        "refused upload": "/portal/write",
        "new key": "/portal/keys",
        "private skill": secret,
        appeal: `${flagged}/vetting`,
        appeals: "/portal/appeals",
        settings: `${marked}/settings`,
        "my collections": "/portal/collections",
        "collection editor": "/portal/collections/ada/kit",
        keys: "/portal/keys",
        account: "/portal/account",
        device: `/device?code=${login.user_code}`,
        "wrong device code": "/device?code=none",
        "browser login": `/cli/auth?${new URLSearchParams(handoff)}`,
      },
    ],
    [bob, { "empty portal with an offer": "/portal", "own review": `${marked}/reviews` }],
    [
      admin,
      {
        queue: "/desk",
        "review of a version": `/desk${marked}?version=2.0.0`,
        cases: "/desk/cases",
        "desk accounts": "/desk/accounts",
        audit: "/desk/audit",
      },
    ],
  ]);
  const pages = [...byAccount].flatMap(([client, paths]) =>
    Object.entries(paths).map(([name, path]) => ({ name, path, client })),
  );
  return { pages, marked };
}
