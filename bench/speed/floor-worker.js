// The least that a Worker can do for each kind of request. It runs beside the real one, on the same D1, R2 and queue.
import worker from "./index.js";

const SCHEMA = [
  "create table if not exists floor_rows (id text primary key, done integer)",
  "create virtual table if not exists floor_index using fts5(words)",
];

const ROUTES = {
  async setup(_id, env) {
    await env.DB.batch(SCHEMA.map((text) => env.DB.prepare(text)));
    return new Response();
  },
  async schema(id, env) {
    const row = await env.DB.prepare("select skill_id, manifest from versions where skill_id = ? limit 1")
      .bind(id)
      .first();
    return Response.json(row);
  },
  async download(id, env) {
    const row = await env.DB.prepare(
      `select v.id, p.sha256 from versions v join packages p on p.version_id = v.id and p.format = 'original'
      where v.skill_id = ? limit 1`,
    )
      .bind(id)
      .first();
    return new Response((await env.BUCKET.get(`packages/${row.id}/${row.sha256}`)).body);
  },
  async upload(id, env, request) {
    await env.BUCKET.put(`floor/${id}`, await request.arrayBuffer());
    await env.DB.prepare("insert into floor_rows values (?, 0)").bind(id).run();
    await env.VETTING.send({ floor: id });
    return new Response();
  },
  async search(id, env) {
    return Response.json(
      await env.DB.prepare("select words from floor_index where floor_index match ?").bind(id).first(),
    );
  },
};

export default {
  ...worker,
  fetch(request, env, execution) {
    if (!request.url.includes("/floor/")) return worker.fetch(request, env, execution);
    const [, , route, id] = new URL(request.url).pathname.split("/");
    return ROUTES[route](id, env, request);
  },
  async queue(batch, env, execution) {
    const id = batch.messages[0].body.floor;
    if (!id) return worker.queue(batch, env, execution);
    const object = await env.BUCKET.get(`floor/${id}`);
    await env.BUCKET.put(`floor/${id}-package`, await object.arrayBuffer());
    await env.DB.batch([
      env.DB.prepare("update floor_rows set done = 1 where id = ?").bind(id),
      env.DB.prepare("insert into floor_index values (?)").bind(id),
    ]);
  },
};
