// Runs random operations against a marketplace and the model, and looks through the doors after each step.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { ARCHIVE_DOORS, DOOR_NAMES, TEXT_DOORS } from "./doors.ts";
import { after, faultOfLatest, isListed, maySee } from "./model.ts";
import { operationFor, pickFrom, step, USERNAMES } from "./operations.ts";
import { snapshotReader } from "./snapshot.ts";
import { Words } from "./words.ts";

const ANONYMOUS = "anonymous";
const LINES_IN_REPORT = 20;

function orders(items) {
  if (items.length < 2) return [items];
  return items.flatMap((first, at) => orders(items.toSpliced(at, 1)).map((rest) => [first, ...rest]));
}

function tally(counts, key) {
  counts[key] = (counts[key] ?? 0) + 1;
}

export class Simulation {
  /** `shown` counts, for each door, the probes that found a word which the viewer may see: a broken probe finds none. */
  totals = { operations: 0, atOnce: 0, probes: 0, probesOfHidden: 0, accepted: {}, refused: {}, shown: {} };
  #market;
  #keys = {};
  #readSnapshot;
  #state;
  #latest = {};
  /** Every skill so far, oldest first. The state holds only the newest. */
  #allSkills = new Map();
  #words = new Words();
  #history = [];

  /** The marketplace must be new. */
  static async start(market) {
    const simulation = new Simulation();
    simulation.#market = market;
    for (const name of USERNAMES) {
      simulation.#keys[name] = (name === "admin" ? market.admin : await market.account(name)).key;
    }
    // So that a change of role takes effect with the key that the account has.
    await market.sql(`update credentials set scopes = '["read","publish","account","admin"]'`);
    simulation.#readSnapshot = await snapshotReader(market);
    simulation.#state = (await simulation.#readSnapshot()).state;
    return simulation;
  }

  async #send(username, [method, path, body]) {
    const key = this.#keys[username];
    const response = await fetch(this.#market.url + path, {
      method,
      redirect: "manual",
      body: method === "GET" ? undefined : JSON.stringify(body ?? {}),
      headers: {
        "Content-Type": "application/json",
        ...(key && { Authorization: `Bearer ${key}`, Cookie: `skillyard_session=${key}` }),
      },
    });
    const text = await response.text();
    assert.ok(response.status < 500, `${method} ${path} failed: ${text}`);
    return { status: response.status, text: text + (response.headers.get("location") ?? "") };
  }

  async #perform(operation, isAlone) {
    const { kind, actor, request, body: _, ...fields } = operation;
    const { status, text } = await this.#send(actor, request);
    this.#history.push(`${isAlone ? "" : "at once: "}${actor} ${kind} ${JSON.stringify(fields)} => ${status}`);
    const isAccepted = status < 300;
    tally(isAccepted ? this.totals.accepted : this.totals.refused, kind);
    // Of several at once, one may also be refused because another got in its way.
    if (isAlone) assert.equal(isAccepted, after(this.#state, [operation]) !== null, `The model disagrees: ${text}`);
    if (!isAccepted) return [];
    const id = kind === "create" || kind === "copy" ? JSON.parse(text).skill_id : operation.skillId;
    this.#words.record(id, operation);
    return [{ ...operation, id }];
  }

  /** What was accepted must, in some order, be allowed by the model and lead to what the database holds. */
  async #reconcile(accepted) {
    const { state, latest } = await this.#readSnapshot();
    const inSnapshot = ({ accounts, skills }) => ({
      accounts,
      skills: Object.fromEntries(Object.keys(state.skills).map((id) => [id, skills[id]])),
    });
    const possible = orders(accepted).flatMap((order) => after(this.#state, order) ?? []);
    const active = Object.values(state.accounts).filter(({ isSuspended }) => !isSuspended);
    assert.ok(
      active.some(({ isAdmin }) => isAdmin),
      "No administrator is left.",
    );
    assert.ok(possible.length > 0, "These cannot all succeed, in any order.");
    if (!possible.some((expected) => isDeepStrictEqual(inSnapshot(expected), state))) {
      assert.deepEqual(state, inSnapshot(possible[0]));
    }
    for (const [id, skill] of Object.entries(state.skills)) {
      const fault = faultOfLatest(state, skill, latest[id]);
      assert.ok(!fault, `The latest of ${skill.name}, ${latest[id]}, ${fault}.`);
      this.#allSkills.set(id, skill);
    }
    const [only] = accepted.length === 1 ? accepted : [];
    const before = this.#latest[only?.id];
    if (only?.kind === "publish" && only.status === "flagged" && isListed(state.skills[only.id].versions[before])) {
      assert.equal(latest[only.id], before, "A flagged upload moved latest.");
    }
    [this.#state, this.#latest] = [state, latest];
  }

  #mayBeShown(viewer, { skillId, number }) {
    const skill = this.#allSkills.get(skillId);
    return maySee(this.#state, skill, viewer) && !skill.erased[number];
  }

  /** Fails if a door shows the viewer a word that they did not send and may not see. */
  async #probe(door, viewer, id, number) {
    const skill = this.#allSkills.get(id);
    const { word } = this.#words.uploadOf(id, number);
    const request = (TEXT_DOORS[door] ?? ARCHIVE_DOORS[door])({ ...skill, id, number, word });
    const { status, text } = await this.#send(viewer, request);
    const mayHaveVersion = this.#mayBeShown(viewer, { skillId: id, number });
    const complaint = (what) => `${door} showed ${what} to ${viewer}: ${JSON.stringify(request)}`;
    this.totals.probes++;
    if (!mayHaveVersion) this.totals.probesOfHidden++;

    const gotArchive = door in ARCHIVE_DOORS && status === 200;
    assert.ok(!gotArchive || mayHaveVersion, complaint(`${skill.name} ${number}`));
    const unsent = this.#words.foundIn(text).filter(([found]) => !JSON.stringify(request).includes(found));
    for (const [found, holders] of unsent) {
      assert.ok(
        holders.some((holder) => this.#mayBeShown(viewer, holder)),
        complaint(found),
      );
    }
    if (gotArchive || unsent.length > 0) tally(this.totals.shown, door);
  }

  /** The first viewer is anonymous, to try the caches. The others are outsiders, if the skill has any. */
  async #lookAt(id, seed) {
    const skill = this.#allSkills.get(id);
    const numbers = [...Object.keys(skill.versions), ...Object.keys(skill.erased)];
    const active = USERNAMES.filter((name) => !this.#state.accounts[name].isSuspended);
    const outsiders = active.filter((name) => !maySee(this.#state, skill, name));
    const viewers = [ANONYMOUS, pickFrom(outsiders.length > 0 ? outsiders : active, seed), pickFrom(active, seed >> 4)];
    const probes = viewers.map((viewer, at) => {
      const door = pickFrom(DOOR_NAMES, (seed >> 8) + Math.floor((at * DOOR_NAMES.length) / viewers.length));
      return this.#probe(door, viewer, id, pickFrom(numbers, seed + at));
    });
    await Promise.all(probes);
  }

  async #takeStep({ choices, skill, probe }) {
    const ids = [...this.#allSkills.keys()];
    const skillId = ids.at(-1 - skill) ?? ids.at(-1);
    const isAlone = choices.length === 1;
    const operations = choices.map((chosen) => operationFor(this.#state, skillId, chosen, this.#words, isAlone));
    const accepted = await Promise.all(operations.map((operation) => this.#perform(operation, isAlone)));
    await this.#reconcile(accepted.flat());
    this.totals.operations += choices.length;
    if (!isAlone) this.totals.atOnce += choices.length;
    if (skillId) await this.#lookAt(skillId, probe);
  }

  /** Every door, for a skill that ann has just published, and again once she has hidden or erased it. */
  async tryEveryDoor() {
    const chosen = { as: "entitled", pick: USERNAMES.indexOf("ann"), coin: false, rarely: false, isFlagged: false };
    for (const change of [{ kind: "visibility", coin: true }, { kind: "erase" }]) {
      for (const overrides of [{ kind: "create" }, change]) {
        await this.#takeStep({ choices: [{ ...chosen, ...overrides }], skill: 0, probe: 0 });
        const [id, { versions, erased }] = [...this.#allSkills].at(-1);
        const [number] = Object.keys({ ...versions, ...erased });
        for (const door of DOOR_NAMES) await this.#probe(door, ANONYMOUS, id, number);
      }
    }
  }

  /** The seed fixes the choices. Which of several operations at once comes first is up to the marketplace. */
  async run({ seed, operations, onStep = () => {} }) {
    const end = this.totals.operations + operations;
    try {
      for (const next of await fc.sample(step, { seed, numRuns: operations })) {
        if (this.totals.operations >= end) break;
        await this.#takeStep(next);
        onStep(this.totals);
      }
    } catch (error) {
      const history = this.#history.slice(-LINES_IN_REPORT).join("\n");
      throw new Error(`Seed ${seed}, operation ${this.totals.operations}: ${error.message}\n${history}`, {
        cause: error,
      });
    }
  }

  /** The doctor's checks of rows and of the search index, and the Worker's log. */
  async checkHealth() {
    const { accounts } = this.#state;
    const admin = USERNAMES.find((name) => accounts[name].isAdmin && !accounts[name].isSuspended);
    const walk = async (requestAt) => {
      let cursor;
      do {
        const page = JSON.parse((await this.#send(admin, requestAt(cursor))).text);
        assert.deepEqual(page.faults, []);
        cursor = page.next_cursor;
      } while (cursor);
    };
    for (const check of ["accounts", "versions", "skills", "categories"]) {
      await walk((cursor) => ["POST", "/v1/admin/doctor", { check, cursor }]);
    }
    await walk((cursor) => ["GET", `/v1/admin/search/check?cursor=${encodeURIComponent(cursor ?? "")}`]);
    assert.deepEqual(
      this.#market.logs.filter((line) => line.includes('"level":"error"')),
      [],
    );
  }
}
