import type { ApiDescription } from "../contracts/descriptions.ts";
import { type Door, headerCredential } from "../http/door.ts";
import { deviceRoutes } from "./account/device.tsx";
import { registerRoutes } from "./account/register.tsx";
import { signInRoutes } from "./account/sign-in.tsx";
import { assetRoutes } from "./assets.ts";
import { authorRoutes } from "./catalog/authors.tsx";
import { collectionRoutes } from "./catalog/collections.tsx";
import { homeRoutes } from "./catalog/home.tsx";
import { searchRoutes } from "./catalog/search.tsx";
import { sitemapRoutes } from "./catalog/sitemap.ts";
import { wantedRoutes } from "./catalog/wanted.tsx";
import { deskAccountRoutes } from "./desk/accounts.tsx";
import { deskListRoutes } from "./desk/lists.tsx";
import { deskVersionRoutes } from "./desk/version.tsx";
import { apiRoutes } from "./guide/api.tsx";
import { errorRoutes } from "./guide/errors.tsx";
import { manualRoutes } from "./guide/manual.tsx";
import { accountRoutes } from "./portal/account.tsx";
import { ownCollectionRoutes } from "./portal/collections.tsx";
import { jobRoutes } from "./portal/job.tsx";
import { keyRoutes } from "./portal/keys.tsx";
import { publishRoutes } from "./portal/publish.tsx";
import { ownSkillRoutes } from "./portal/skills.tsx";
import { renderProblem } from "./problem.tsx";
import { isBrowser } from "./respond.tsx";
import { readCookie } from "./session.ts";
import { abuseReportRoutes } from "./skill/abuse-report.tsx";
import { badgeRoute } from "./skill/badge.tsx";
import { fileRoutes } from "./skill/files.tsx";
import { installRoutes } from "./skill/install.tsx";
import { fullNameRoutes, overviewRoutes } from "./skill/overview.tsx";
import { ratingRoutes } from "./skill/ratings.tsx";
import { settingsRoutes } from "./skill/settings.tsx";
import { versionRoutes } from "./skill/versions.tsx";
import { vettingRoutes } from "./skill/vetting.tsx";

const NON_PAGE_PATH = /^\/(v1|api|npm|mcp|a2a|\.well-known)(\/|$)/;

export const webDoor = (api: ApiDescription): Door => ({
  name: "web",
  routes: [
    assetRoutes,
    ...[homeRoutes, searchRoutes, authorRoutes, collectionRoutes, wantedRoutes, sitemapRoutes],
    ...[
      overviewRoutes,
      installRoutes,
      vettingRoutes,
      fileRoutes,
      versionRoutes,
      ratingRoutes,
      abuseReportRoutes,
      settingsRoutes,
    ],
    ...[badgeRoute, fullNameRoutes],
    ...[registerRoutes, signInRoutes, deviceRoutes],
    ...[ownSkillRoutes, publishRoutes, jobRoutes, ownCollectionRoutes, keyRoutes, accountRoutes],
    ...[deskListRoutes, deskVersionRoutes, deskAccountRoutes],
    ...[manualRoutes, apiRoutes(api), errorRoutes(api)],
  ].flat(),
  credential(c, route) {
    if (assetRoutes.includes(route)) return undefined;
    const secret = readCookie(c, "session");
    return headerCredential(c) ?? (secret ? { secret, optional: true } : undefined);
  },
  renderProblem,
  claims: (c) => isBrowser(c) && !NON_PAGE_PATH.test(c.req.path),
});
