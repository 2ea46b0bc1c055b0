import type { Habits } from "./habits.js";

const FIELDS = ["name", "note", "size", "tags", "labels", "rules", "settings", "token", "password", "pin", "extra"];
const PAGE = 2;

const isEmpty = (value) => (value ?? "") === "" || (typeof value === "object" && Object.keys(value).length === 0);

/** A JSON API of things, with other people's among them. It counts requests and not time, so that a seed repeats. */
export class MockServer {
  /** By key. Those with `owner: "user"` were made through the API. */
  things = new Map();
  /** Each request that is no GET, with its status. */
  writes = [];
  /** Runs once, after the next read of one object: that is, between a plan and its apply. */
  afterRead: (() => void) | undefined;
  isAway = false;
  private jobs = new Map();
  private pending = [];
  private serial = 0;

  constructor(
    private habits: Habits,
    private random,
  ) {
    // Their ids are those that jobs get too, and with ids of their own they have the names that the user likes.
    const names = habits.key === "id" ? ["alpha", "beta", "theirs"] : ["theirs", "taken", "1"];
    for (const name of names.slice(0, habits.emptyListIs404 ? 0 : 3)) {
      const thing = { id: String(++this.serial), name, note: "not yours", size: 1, owner: "other", version: 1 };
      this.things.set(thing[habits.key], { ...thing, state: "active" });
    }
  }

  get own() {
    return [...this.things.values()].filter(({ owner, state }) => owner === "user" && state !== "expired");
  }

  /** Lets all work that is going on come to its end. */
  finishWork() {
    for (const { finish } of this.pending.splice(0)) finish();
    for (const thing of this.own) thing.hidden = 0;
  }

  answer(method: string, url: URL, headers, body) {
    const answer = this.route(method, url, headers, body);
    if (method !== "GET" && method !== "OPTIONS")
      this.writes.push({ method, path: url.pathname, body, status: answer[0] });
    return answer;
  }

  private has(fault, chance = 1) {
    return this.habits.faults.has(fault) && this.random.chance(chance);
  }

  private route(method, { pathname, searchParams }, headers, body) {
    const [, collection, key] = pathname.split("/").map(decodeURIComponent);
    if (this.isAway || !["things", "jobs"].includes(collection)) return [404, { error: `no route ${pathname}` }];
    if (method === "OPTIONS") return [404, { error: `no route ${pathname}` }];
    if (method === "GET") this.tick();
    if (collection === "jobs") return this.jobs.has(key) ? [200, this.jobs.get(key)] : [404, {}];
    if (key === undefined) return method === "GET" ? this.list(searchParams) : this.create(body);
    const thing = this.things.get(key);
    if (method === "GET") return this.read(thing);
    if (!thing || thing.state === "expired") return [404, { error: "no such thing" }];
    if (this.habits.version === "etag" && headers["if-match"] !== `"${thing.version}"`)
      return [headers["if-match"] ? 412 : 428, { error: "wrong tag" }];
    return method === "DELETE" ? this.delete(thing) : this.update(thing, body);
  }

  private tick() {
    const due = this.pending.filter((work) => --work.reads < 0);
    this.pending = this.pending.filter((work) => !due.includes(work));
    for (const { finish } of due) finish();
  }

  private shown({ owner: _, pin: __, hidden: ___, password, ...rest }) {
    const { showsPassword } = this.habits;
    return { ...rest, password: password && { never: undefined, masked: "***", "as it is": password }[showsPassword] };
  }

  private wrapped(thing) {
    return this.habits.envelope ? { data: this.shown(thing), request_id: "r" } : this.shown(thing);
  }

  private read(thing) {
    const { gone, version } = this.habits;
    if (this.has("fails to read", 0.1)) return [500, { error: "busy" }];
    const isMissing = !thing || (thing.hidden > 0 && thing.hidden-- > 0);
    const missing = gone === "null" ? [200, null] : [gone === "buried" ? 404 : gone, { error: "no such thing" }];
    const tag = version === "etag" && thing && { etag: `"${thing.version}"` };
    const answer = structuredClone(isMissing ? missing : [200, this.wrapped(thing), tag]);
    const edit = this.afterRead;
    this.afterRead = undefined;
    edit?.();
    return answer;
  }

  private list(query) {
    const { hasList, paging, emptyListIs404 } = this.habits;
    if (!hasList) return [405, { error: "no list" }];
    const all = [...this.things.values()].filter(({ state }) => state !== "expired");
    if (all.length === 0 && emptyListIs404) return [404, { error: "no things" }];
    const from = Number(query.get("from") ?? 0);
    if (from > 0 && this.has("breaks a page", 0.5))
      return this.random.pick([
        [404, {}],
        [200, { ok: false, error: "slow down" }],
        [200, { message: "later" }],
      ]);
    const next = from + PAGE < all.length ? from + PAGE : null;
    const items = all.slice(from, from + PAGE).map((thing) => this.shown(thing));
    return [200, { items, next }, paging === "link" && next && { link: `</things?from=${next}>; rel="next"` }];
  }

  /** The fields as this server keeps them. */
  private kept(given) {
    const { recases, fillsDefaults } = this.habits;
    const thing = structuredClone(given);
    thing.size ??= 10;
    if (recases && thing.note) thing.note = thing.note.toLowerCase();
    if (fillsDefaults) for (const rule of thing.rules ?? []) rule.action ??= "allow";
    if (fillsDefaults && !isEmpty(thing.settings)) thing.settings.retries ??= 3;
    if (this.has("drops a field")) delete thing.tags;
    if (this.has("changes a value")) thing.size = Math.min(thing.size, 20);
    if (this.has("strips punctuation") && thing.note) thing.note = thing.note.replace(/[^\w ]/g, "");
    if (this.has("sorts a list")) thing.rules?.sort((a, b) => a.port - b.port);
    if (this.has("adds a label")) thing.labels = { ...thing.labels, system: "yes" };
    return thing;
  }

  /** Does the work at once or later, and gives the answer. `atOnce` gives that of work which is done. */
  private carryOut(work: () => void, atOnce: () => unknown[], thing) {
    const { work: way } = this.habits;
    if (way === "at once" || way === "status") {
      work();
      if (way === "status" && this.things.has(thing[this.habits.key]))
        this.becomeReady(this.things.get(thing[this.habits.key]));
      return this.has("fails after the work", 0.2) ? [500, { error: "oops" }] : atOnce();
    }
    const id = String((this.jobs.size % 3) + 1);
    const job = { id, status: "running" };
    this.jobs.set(id, job).set(`${id} at ${this.jobs.size}`, job);
    const fails = this.has("fails jobs", 0.4);
    const finish = () => {
      if (!fails) work();
      Object.assign(job, fails ? { status: "failed", error: "out of disks" } : { status: "done", made: thing.id });
    };
    this.pending.push({ finish, reads: this.has("never ends a job", 0.3) ? Infinity : this.random.pick([0, 1]) });
    if (way === "accepted") return [202, { id: thing.id }];
    return way === "id" ? [202, { id }] : [202, undefined, { [way]: `/jobs/${id}` }];
  }

  private becomeReady(thing) {
    if (thing.state === "expired") return;
    thing.state = "pending";
    const end = this.has("fails jobs", 0.4) ? "broken" : "active";
    const finish = () => {
      if (thing.state === "pending") thing.state = end;
    };
    this.pending.push({ reads: 1, finish });
  }

  private create(body) {
    const { key, tellsKey, created, newObjectLags } = this.habits;
    const namesake = [...this.things.values()].find(({ name, state }) => name === body.name && state !== "expired");
    if (namesake && this.has("answers with a namesake")) return [200, this.wrapped(namesake)];
    const id = String(++this.serial + 3);
    const given = Object.fromEntries(FIELDS.map((name) => [name, body[name] ?? undefined]));
    const own = { id, token: `token-${id}`, extra: "no attribute", owner: "user", version: 1, state: "active" };
    const thing = { ...this.kept(given), ...own, hidden: newObjectLags ? 1 : 0 };
    const told = {
      body: () => [created, this.wrapped(thing)],
      location: () => [created, undefined, { location: `/things/${thing[key]}` }],
      text: () => [created, `${thing[key]}\n`],
      bare: () => [created, this.habits.envelope ? { data: { id } } : { id }],
      nothing: () => [created, { message: "made" }],
    }[tellsKey];
    const cut = () => [
      201,
      '{"id":"1","key":"SERVERMADE',
      { "content-type": this.random.pick(["application/json", "text/plain"]) },
    ];
    // A name that is taken is overwritten, as Vault does.
    return this.carryOut(
      () => this.things.set(thing[key], thing),
      this.has("cuts its answers", 0.5) ? cut : told,
      thing,
    );
  }

  private update(thing, body) {
    const { update, nulls, mergesMaps, version, key } = this.habits;
    if (this.has("conflicts", 0.3)) return [409, { error: "try later" }];
    if (version === "field" && body.version !== undefined && body.version !== thing.version)
      return [409, { error: "old" }];
    if (version === "cas" && body.options && body.options.cas !== thing.version) return [400, { error: "refused" }];
    if (nulls === "refused" && Object.values(body).includes(null)) return [422, { error: "null is no value" }];
    const next = { ...thing };
    for (const name of FIELDS) {
      const given = nulls === "ignored" && body[name] === null ? undefined : body[name];
      // What is never shown cannot be sent back, so even a PUT keeps it.
      const isKept = update === "PATCH" || name === "pin" || (name === "name" && key === "name");
      if (given === undefined && isKept) continue;
      const merged = update === "PATCH" && mergesMaps && name === "labels" && given && { ...thing.labels, ...given };
      next[name] = merged ? Object.fromEntries(Object.entries(merged).filter(([, part]) => part !== null)) : given;
      if (isEmpty(next[name])) next[name] = undefined;
    }
    const asked = this.kept(next);
    const ignores = this.has("ignores a field in updates") || this.has("echoes what it ignores");
    const work = () => Object.assign(thing, asked, ignores && { note: thing.note }, { version: thing.version + 1 });
    const echo = () => [200, this.wrapped(this.has("echoes what it ignores") ? asked : thing)];
    return this.carryOut(work, this.habits.tellsKey === "body" ? echo : () => [204], thing);
  }

  private delete(thing) {
    const work = () => {
      if (this.has("never deletes", 0.5)) return;
      if (this.habits.gone === "buried") thing.state = "expired";
      else this.things.delete(thing[this.habits.key]);
    };
    return this.carryOut(work, () => [204], thing);
  }
}
