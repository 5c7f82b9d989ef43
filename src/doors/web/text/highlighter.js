// JavaScript with types of its own, because the package's bring in the DOM's, which contradict the Worker's.
import core from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import javascript from "highlight.js/lib/languages/javascript";
import json from "highlight.js/lib/languages/json";
import python from "highlight.js/lib/languages/python";
import typescript from "highlight.js/lib/languages/typescript";
import yaml from "highlight.js/lib/languages/yaml";

let highlighter;

function createHighlighter() {
  const instance = core.newInstance();
  for (const [name, grammar] of Object.entries({ bash, javascript, json, python, typescript, yaml })) {
    instance.registerLanguage(name, grammar);
  }
  instance.registerAliases(["shell"], { languageName: "bash" });
  instance.configure({ classPrefix: "t-" });
  return instance;
}

export function colour(text, language) {
  highlighter ??= createHighlighter();
  return highlighter.getLanguage(language) && highlighter.highlight(text, { language, ignoreIllegals: true }).value;
}
