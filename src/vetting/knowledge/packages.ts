import { wordSet } from "./word-set.ts";

/** Much-installed packages whose names are long enough that a near miss is unlikely to be a package of its own. */
const POPULAR = wordSet(`requests urllib3 setuptools cryptography beautifulsoup4 matplotlib tensorflow python-dateutil
  colorama selenium sqlalchemy anthropic pydantic scikit-learn transformers playwright python-dotenv openpyxl django
  pandas pillow numpy express lodash typescript cross-env puppeteer commander nodemailer mongoose webpack axios
  electron react-dom jsonwebtoken`);

/** Dropping a letter from a shorter name too often gives another real package. */
const MIN_LENGTH_TO_DROP_A_LETTER = 8;

/** Swapped, doubled and dropped letters. A changed or added letter too often gives another real package. */
function typosOf(name: string): string[] {
  return [...name].flatMap((letter, index) => {
    const before = name.slice(0, index);
    const after = name.slice(index + 1);
    const swapped = before + after.slice(0, 1) + letter + after.slice(1);
    const doubled = before + letter + letter + after;
    const canDrop = name.length >= MIN_LENGTH_TO_DROP_A_LETTER && before !== "" && after !== "";
    return canDrop ? [swapped, doubled, before + after] : [swapped, doubled];
  });
}

let packagesByTypo: Map<string, string> | undefined;

/** The popular package of which a name is a typo. */
export function imitatedPackage(name: string): string | undefined {
  packagesByTypo ??= new Map([...POPULAR].flatMap((real) => typosOf(real).map((typo) => [typo, real] as const)));
  const normal = name.toLowerCase().replaceAll("_", "-");
  return POPULAR.has(normal) ? undefined : packagesByTypo.get(normal);
}
