import { beforeAll, expect, test } from "vitest";
import { expectProblem } from "../support/client.ts";
import { useMarketplace } from "../support/marketplace.ts";

const market = useMarketplace();
const ROW = { id: 1, created_at: 0, actor: "admin", action: "note", subject: "none", details: "{}" };
let restore;

beforeAll(async () => {
  const { body: backup } = await market.admin.post("/v1/admin/backups");
  const tables = [{ name: "audit_log", columns: Object.keys(ROW), rows: 1 }];
  expect((await market.admin.post("/v1/admin/restores", { ...backup, tables })).status).toBe(200);
  restore = `/v1/admin/restores/${backup.backup_id}`;
});

test.each([
  ["NOT NULL constraint failed", { actor: null }],
  ["datatype mismatch", { id: "one" }],
  ["string or blob too big", { subject: "x".repeat(12_000_000) }],
])("a row that the database refuses with %s is the backup's fault, and is asked for again", async (cause, damage) => {
  const rows = [Object.values({ ...ROW, ...damage })];
  const response = await market.admin.post(`${restore}/rows`, { table: "audit_log", offset: 0, rows });
  expect(expectProblem(response, 400, "BACKUP_INVALID").detail).toContain(cause);
  expect((await market.admin.post(`${restore}/advance`)).body).toEqual({
    stage: "rows",
    table: "audit_log",
    offset: 0,
  });
});
