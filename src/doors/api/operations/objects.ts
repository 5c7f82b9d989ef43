import { readObject, writeObject } from "../../../registry/operations/objects.ts";
import { operation } from "../operation.ts";
import { BACKUP_ROUTE } from "./backup.ts";

const TYPE = "application/octet-stream";
const path = "/v1/admin/objects/:version_id/:sha256";

export const getObject = operation({
  ...BACKUP_ROUTE,
  id: "getObject",
  method: "GET",
  path,
  summary: "Read a stored package",
  description: "Gives the bytes of one package, for a backup to copy. It does not count as a download.",
  produces: [TYPE],
  errors: ["RECORD_NOT_FOUND", "FILE_NOT_FOUND"],
  async handle({ registry, params }) {
    const { body } = await readObject(registry, { versionId: params.version_id, sha256: params.sha256 });
    return new Response(body, { headers: { "Content-Type": TYPE } });
  },
});

export const putObject = operation({
  ...BACKUP_ROUTE,
  id: "putObject",
  method: "PUT",
  path,
  summary: "Put back a stored package",
  description:
    "Stores one package during a restore, or replaces one that was lost. Only bytes with the digest and size " +
    "that a version already claims are accepted.",
  consumes: { [TYPE]: { type: "string", format: "binary" } },
  errors: ["RECORD_NOT_FOUND", "DIGEST_MISMATCH"],
  handle: ({ registry, params, c }) =>
    writeObject(
      registry,
      { versionId: params.version_id, sha256: params.sha256 },
      { body: c.req.raw.body, length: Number(c.req.header("content-length")) },
    ),
});
