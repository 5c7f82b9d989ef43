import { buildSync } from "esbuild";

/** A module, with its imports, as the `wrapper` that runs in the Worker's place. `./index.js` is the real Worker. */
export function wrapperFrom(path) {
  const options = {
    entryPoints: [path],
    bundle: true,
    format: "esm",
    external: ["./index.js", "node:*"],
    write: false,
  };
  return buildSync(options).outputFiles[0].text;
}
