import { listSkills } from "../../registry/catalog/list.ts";
import type { SkillCard } from "../../registry/catalog/types.ts";
import { fullName, trustOf } from "../../registry/catalog/visibility.ts";
import type { Registry } from "../../registry/context.ts";
import { isoTime } from "../../registry/time.ts";
import { linksAt, SUMMARY } from "../contracts/links.ts";

const TITLE = "New skills on Skillyard";
const FEED_LENGTH = 50;

async function newestSkills(registry: Registry): Promise<SkillCard[]> {
  return (await listSkills(registry, { sort: "newest", limit: FEED_LENGTH, offset: 0 })).cards;
}

/** JSON Feed 1.1. */
export async function jsonFeed(registry: Registry): Promise<object> {
  const origin = registry.settings.PUBLIC_URL;
  const items = (await newestSkills(registry)).map((card) => {
    const { skill, version } = card;
    return {
      id: skill.id,
      url: `${origin}/skills/${skill.id}`,
      title: fullName(card),
      content_text: version.manifest.description,
      date_published: isoTime(skill.createdAt),
      date_modified: isoTime(skill.updatedAt),
      authors: [{ name: skill.owner, url: `${origin}/owners/${skill.owner}` }],
      tags: version.manifest.tags,
      _skillyard: { version: version.number, trust_level: trustOf(card) },
    };
  });
  return {
    version: "https://jsonfeed.org/version/1.1",
    title: TITLE,
    description: SUMMARY,
    home_page_url: origin,
    feed_url: linksAt(origin).json_feed,
    items,
  };
}

/** Characters that XML cannot hold in any form are dropped. */
function escapeXml(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu, "")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

const element = (name: string, text: string): string => `<${name}>${escapeXml(text)}</${name}>`;

function rssItem(origin: string, card: SkillCard): string {
  const { skill, version } = card;
  return [
    "<item>",
    element("title", fullName(card)),
    element("link", `${origin}/skills/${skill.id}`),
    `<guid isPermaLink="false">${skill.id}</guid>`,
    // Readers take a description as HTML, so it is escaped once for that and once for XML.
    element("description", escapeXml(version.manifest.description)),
    element("pubDate", new Date(skill.createdAt).toUTCString()),
    ...version.manifest.tags.map((tag) => element("category", tag)),
    "</item>",
  ].join("");
}

/** RSS 2.0. */
export async function rssFeed(registry: Registry): Promise<string> {
  const origin = registry.settings.PUBLIC_URL;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom"><channel>',
    element("title", TITLE),
    element("link", origin),
    element("description", SUMMARY),
    `<atom:link href="${linksAt(origin).rss_feed}" rel="self" type="application/rss+xml"/>`,
    ...(await newestSkills(registry)).map((card) => rssItem(origin, card)),
    "</channel></rss>\n",
  ].join("\n");
}
