const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** In UTC, as a cached page serves every time zone. */
export function formatDate(time: number): string {
  const date = new Date(time);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

export const formatCount = (count: number): string => count.toLocaleString("en-US");

export const formatRating = (rating: number): string => rating.toFixed(1);

export const plural = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

export const formatSkillRating = ({ ratingHundredths }: { ratingHundredths: number }): string =>
  formatRating(ratingHundredths / 100);

/** How many characters of each kind of text a page shows, for `shorten`. */
export const SHOWN_LENGTH = {
  /** A category, a capability, or a host or path on a label. */
  term: 40,
  url: 60,
  pageTitle: 60,
  searchText: 80,
  license: 120,
  listDescription: 120,
  scanSummary: 160,
  /** In a page's meta tags, and above every tab but the overview. */
  briefDescription: 200,
  cardDescription: 240,
  moderationDescription: 600,
  fileList: 600,
  overviewDescription: 1200,
};

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  // The cut must not leave half of a surrogate pair.
  const kept = text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "");
  return `${kept.trimEnd()}…`;
}

export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  return lines;
}
