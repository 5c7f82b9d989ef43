import { createTarPacker } from "modern-tar";
import { inFolder, jsonFile } from "../../convert/source.ts";
import type { SkillFile } from "../../skill/types.ts";

/** Fixed, so that the same files give the same bytes. */
const FILE_DATE = new Date(Date.UTC(2000, 0, 1));
const FILE_MODE = 0o644;
const EXECUTABLE_MODE = 0o755;

/** An npm package of these files. It has no scripts and no dependencies, so installing it runs nothing. */
export async function npmTarball(name: string, version: string, files: SkillFile[]): Promise<Uint8Array> {
  const { readable, controller } = createTarPacker();
  const pack = async (): Promise<void> => {
    for (const file of inFolder("package", [jsonFile("package.json", { name, version }), ...files])) {
      const header = {
        name: file.path,
        size: file.size,
        mode: file.executable ? EXECUTABLE_MODE : FILE_MODE,
        mtime: FILE_DATE,
      };
      const writer = controller.add(header).getWriter();
      if (file.size > 0) await writer.write(file.read());
      await writer.close();
    }
    controller.finalize();
  };
  const [bytes] = await Promise.all([
    new Response(readable.pipeThrough(new CompressionStream("gzip"))).bytes(),
    pack(),
  ]);
  return bytes;
}
