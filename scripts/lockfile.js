// Plain JavaScript, because it runs on Node 20 before anything is installed.
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A lockfile's packages by path, without the project itself. Undefined if the file is missing or damaged. */
function readPackages(file) {
  try {
    const packages = new Map(Object.entries(JSON.parse(readFileSync(file, "utf8")).packages));
    packages.delete("");
    return packages;
  } catch {
    return undefined;
  }
}

/**
 * The first way in which node_modules differs from package-lock.json, in words, or undefined if they agree.
 * It reads npm's own record of what is installed, so an `npm install` by hand counts too.
 */
export function differenceFromLockfile(root) {
  const locked = readPackages(join(root, "package-lock.json"));
  const installed = readPackages(join(root, "node_modules", ".package-lock.json"));
  if (!locked) return "package-lock.json cannot be read";
  if (!installed) return "they are not installed yet";
  for (const [path, wanted] of locked) {
    const found = installed.get(path);
    // Optional packages are mostly binaries for other systems.
    if (!found && wanted.optional) continue;
    if (!found) return `${path} is missing`;
    if (found.version !== wanted.version || found.integrity !== wanted.integrity) {
      return `package-lock.json has another version of ${path}`;
    }
  }
  const leftOver = [...installed.keys()].find((path) => !locked.has(path));
  return leftOver && `package-lock.json no longer has ${leftOver}`;
}
