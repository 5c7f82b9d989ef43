import { statusOf } from "../../../registry/catalog/visibility.ts";
import type { Route } from "../../http/door.ts";
import { cacheableResponse } from "../../http/respond.ts";
import { pageRequestOf } from "../request.ts";
import { shorten } from "../text/format.ts";
import type { Tone } from "../ui/parts.tsx";
import { STATUS_DISPLAY } from "../ui/trust.tsx";
import { openRequestedSkill } from "./open.ts";

const COLOURS: Record<Tone, [background: string, text: string]> = {
  good: ["#17753c", "#fff"],
  warn: ["#f2c230", "#2b2100"],
  plain: ["#626b75", "#fff"],
  danger: ["#b42323", "#fff"],
};

const NAME_WIDTH = 64;
const PADDING = 7;
const CHARACTER_WIDTH = 6.2;
const MAX_VERSION_LENGTH = 24;

function Badge({ message, tone }: { message: string; tone: Tone }) {
  // The text is fitted to this width, so the badge is right in whatever font it gets.
  const textWidth = Math.round(message.length * CHARACTER_WIDTH);
  const width = NAME_WIDTH + textWidth + 2 * PADDING;
  const [background, text] = COLOURS[tone];
  return (
    <svg xmlns="http://www.w3.org/2000/svg" width={width} height="20" role="img">
      <title>{`Skillyard: ${message}`}</title>
      <rect width={width} height="20" rx="3" fill={background} />
      <path d={`M3 0H${NAME_WIDTH}v20H3a3 3 0 01-3-3V3a3 3 0 013-3`} fill="#14283c" />
      <g font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
        <text x={PADDING} y="14" fill="#fff" textLength={NAME_WIDTH - 2 * PADDING} lengthAdjust="spacingAndGlyphs">
          Skillyard
        </text>
        <text x={NAME_WIDTH + PADDING} y="14" fill={text} textLength={textWidth} lengthAdjust="spacingAndGlyphs">
          {message}
        </text>
      </g>
    </svg>
  );
}

export const badgeRoute: Route = {
  method: "GET",
  path: "/skills/:id/badge.svg",
  access: "public",
  async handle(c, registry) {
    const view = await openRequestedSkill(pageRequestOf(c, registry));
    const { word, tone } = STATUS_DISPLAY[statusOf(view)];
    const badge = (
      <Badge message={`v${shorten(view.version.number, MAX_VERSION_LENGTH)} ${word.toLowerCase()}`} tone={tone} />
    );
    const response = cacheableResponse(c, registry, String(badge), "image/svg+xml");
    response.headers.set("Content-Security-Policy", "default-src 'none'; sandbox");
    return response;
  },
};
