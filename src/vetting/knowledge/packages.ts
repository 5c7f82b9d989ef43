import { wordSet } from "./word-set.ts";

/** Much-installed packages whose names are long enough that a near miss is unlikely to be a package of its own. */
const POPULAR = wordSet(`requests urllib3 setuptools cryptography beautifulsoup4 matplotlib tensorflow python-dateutil
  colorama selenium sqlalchemy anthropic pydantic scikit-learn transformers playwright python-dotenv openpyxl django
  pandas pillow numpy express lodash typescript cross-env puppeteer commander nodemailer mongoose webpack axios
  electron react-dom jsonwebtoken`);

/** Swapped, dropped and doubled letters. A changed or added letter too often gives another real package. */
function slips(name: string): string[] {
  return [...name].flatMap((letter, index) => {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)];
    const swapped = before + after.slice(0, 1) + letter + after.slice(1);
    const dropped = name.length >= 8 && index > 0 && after !== "" ? [before + after] : [];
    return [swapped, before + letter + letter + after, ...dropped];
  });
}

let imitations: Map<string, string> | undefined;

export function imitatedPackage(name: string): string | undefined {
  imitations ??= new Map([...POPULAR].flatMap((real) => slips(real).map((slip) => [slip, real] as const)));
  const plain = name.toLowerCase().replaceAll("_", "-");
  return POPULAR.has(plain) ? undefined : imitations.get(plain);
}
