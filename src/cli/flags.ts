import { InvalidArgumentError, Option } from "commander";

/** For an option that may be repeated, or hold a list with commas. */
export function collect(text: string, earlier: string[] = []): string[] {
  const items = text.split(",").map((item) => item.trim());
  return [...earlier, ...items.filter(Boolean)];
}

export function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Use a number from ${lowest} to ${highest}.`);
  };
}

export const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

export const globalOption = (): Option =>
  new Option("-g, --global", "your own skills, for every project, in place of this project's");
