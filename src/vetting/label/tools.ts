/** What the tools of the common agents do, as `allowed-tools` and instructions name them. */
import { foldKey } from "../../skill/values.ts";
import { wordSet } from "../knowledge/word-set.ts";
import { FILES, NETWORK, PROGRAMS } from "./effects.ts";
import type { Effects } from "./types.ts";

// In lower case and without underscores, since agents spell the same tools in different ways.
const FILE_TOOLS = wordSet(`
  read write edit multiedit glob grep ls view create notebookedit notebookread readfile writefile editfile createfile
  searchfile listdir listdirectory replaceinfile applypatch strreplace strreplaceeditor codebase lsp`);
const WEB_TOOLS = wordSet("webfetch websearch fetch fetchwebpage googlesearch googlewebsearch browser webreader");
const SHELL_TOOLS = wordSet(`
  bash shell powershell exec terminal runshellcommand runinterminal runcommands executecommand python node`);
/** They talk to the user, keep a list, or hand the skill's own instructions to another agent. */
const CONVERSATION_TOOLS = wordSet(`
  askuserquestion askuser todowrite todoread task agent taskcreate taskupdate tasklist taskget taskoutput taskstop
  enterplanmode exitplanmode sendmessage teamcreate teamdelete bashoutput killshell skill slashcommand`);

export const isShellTool = (name: string): boolean => SHELL_TOOLS.has(foldKey(name));

/** Gives nothing for a tool that is not one of an agent's own, such as an MCP tool. */
export function effectsOfTool(name: string): Effects | undefined {
  const folded = foldKey(name);
  if (FILE_TOOLS.has(folded)) return FILES;
  if (WEB_TOOLS.has(folded)) return NETWORK;
  if (SHELL_TOOLS.has(folded)) return PROGRAMS;
  return CONVERSATION_TOOLS.has(folded) ? {} : undefined;
}
