declare module "*.wasm" {
  const module: WebAssembly.Module;
  export default module;
}

/** Any file's text, inlined by the build: `import css from "./site.css?raw"`. */
declare module "*?raw" {
  const text: string;
  export default text;
}
