const REQUIRED_RATIOS = new Map([
  ["AA", { normal: 4.5, large: 3 }],
  ["AAA", { normal: 7, large: 4.5 }],
]);
const BLACK = [0, 0, 0];
const WHITE = [255, 255, 255];

function parseColor(value, field) {
  const text = typeof value === "string" ? value.trim().toLowerCase() : "";
  const hex = text.match(/^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/)?.[1];
  if (hex) {
    const pairs = hex.length <= 4 ? [...hex].map((digit) => digit + digit) : hex.match(/../g);
    const [red, green, blue, alpha = 255] = pairs.map((pair) => Number.parseInt(pair, 16));
    return { channels: [red, green, blue], alpha: alpha / 255 };
  }
  const parts = text.match(/^rgba?\((.*)\)$/)?.[1].match(/[^\s,/]+/g) ?? [];
  const scaled = (part, full) => (part.endsWith("%") ? (Number(part.slice(0, -1)) * full) / 100 : Number(part));
  const channels = parts.slice(0, 3).map((part) => scaled(part, 255));
  const alpha = scaled(parts[3] ?? "1", 1);
  const inRange = channels.every((channel) => channel >= 0 && channel <= 255) && alpha >= 0 && alpha <= 1;
  if ([3, 4].includes(parts.length) && inRange) return { channels, alpha };
  throw new Error(`${field} must be a color such as #1a2b3c or rgb(26, 43, 60).`);
}

function mix(from, to, share) {
  return from.map((channel, index) => Math.round(channel + (to[index] - channel) * share));
}

function luminance(channels) {
  const [red, green, blue] = channels
    .map((channel) => channel / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(first, second) {
  const levels = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(...levels) / Math.min(...levels);
}

function nearestPassing(text, background, required) {
  for (let step = 1; step <= 255; step++) {
    for (const extreme of [BLACK, WHITE]) {
      const candidate = mix(text, extreme, step / 255);
      if (contrast(candidate, background) >= required) {
        return `#${candidate.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
      }
    }
  }
  return null;
}

function answer(request) {
  const foreground = parseColor(request?.foreground, "foreground");
  const background = parseColor(request.background, "background");
  if (background.alpha < 1) throw new Error("background must be opaque. Blend it with what lies behind it first.");
  const { level = "AA", large_text: large = false } = request;
  if (!REQUIRED_RATIOS.has(level)) throw new Error("level must be AA or AAA.");
  if (typeof large !== "boolean") throw new Error("large_text must be true or false.");

  const required = REQUIRED_RATIOS.get(level)[large ? "large" : "normal"];
  const text = mix(background.channels, foreground.channels, foreground.alpha);
  const ratio = contrast(text, background.channels);
  const passes = ratio >= required;
  return {
    // WCAG does not round up: 4.499 fails, so it must not be shown as 4.5.
    ratio: Math.floor(ratio * 100) / 100,
    required_ratio: required,
    passes,
    suggestion: passes ? null : nearestPassing(text, background.channels, required),
  };
}

let input = "";
for await (const chunk of process.stdin.setEncoding("utf8")) input += chunk;
try {
  console.log(JSON.stringify(answer(JSON.parse(input.trim()))));
} catch (error) {
  const prefix = error instanceof SyntaxError ? "The input is not JSON: " : "";
  console.log(JSON.stringify({ error: prefix + error.message }));
  process.exitCode = 1;
}
