import type { Scanner } from "../../vetting/index.ts";

let scanner: Promise<Scanner> | undefined;

/** Made on first use: its parsers take start-up time and 32 MB that an isolate serving only reads should not pay. */
export function loadScanner(): Promise<Scanner> {
  scanner ??= import("./bundled-scanner.ts").then(({ createBundledScanner }) => createBundledScanner());
  return scanner;
}
