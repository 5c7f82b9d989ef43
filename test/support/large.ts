import { randomBytes } from "node:crypto";
import { uskSkill } from "./skills.ts";
import { infoZip } from "./zip.ts";

const MB = 1024 * 1024;

function image(size, random) {
  const bytes = random ? randomBytes(size) : Buffer.alloc(size);
  Buffer.from("89504e470d0a1a0a", "hex").copy(bytes);
  return bytes;
}

/** A convertible skill just under every size limit at once: 20 MB packed, 32 MB unpacked, 10 MB a file. */
export function largestArchive(name, frontmatter = { platform_compatibility: ["Cursor"] }) {
  const { skill_md, files } = uskSkill(name, frontmatter);
  const images = {
    "a.png": image(10 * MB, true),
    "b.png": image(10 * MB - 40_000, true),
    "c.png": image(10 * MB),
    "d.png": image(2 * MB),
  };
  return infoZip({ "SKILL.md": skill_md, ...files, ...images });
}

/** A body that goes out in chunks, with no Content-Length. */
export function streamOf(bytes) {
  return new Blob([bytes]).stream();
}
