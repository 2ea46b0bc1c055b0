import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import { scenario } from "tfsmith/testing";
import { random as seeded } from "../../differential/random.js";
import { drawHabits } from "./habits.js";
import { differing, leaked, writeFaults } from "./judge.js";
import { MockServer } from "./mock-server.js";
import { providerFor } from "./program.js";

export const STEPS_IN_A_CASE = 10;

const LAX = { allowErrors: true };
const VALUES = {
  note: ["CPU < 90", "CPU > 90", "-5", "5", "plain"],
  size: [5, 15, 25],
  tags: [["a"], ["b", "a"], ["a", "b", "c"]],
  labels: [{ a: "1" }, { a: "2", b: "1" }, { b: "1" }],
  rules: [[{ port: 80 }], [{ port: 443, action: "deny" }, { port: 80 }], [{ port: 80 }, { port: 443, action: "deny" }]],
  settings: [{ host: "h" }, { host: "i", deep: { on: true } }],
  password: ["password-one", "password-two"],
  pin: ["pin-secret"],
};
const EDITS = [
  { note: "by hand" },
  { tags: ["x"] },
  { rules: [{ port: 22, action: "allow" }] },
  { labels: { a: "x" } },
];

async function listen(server: MockServer) {
  const listener = createServer(async (request, response) => {
    const sent = await text(request);
    const url = new URL(request.url, "http://mock");
    const [status, body, headers] = server.answer(request.method, url, request.headers, sent && JSON.parse(sent));
    const isText = typeof body === "string";
    response.writeHead(status, { "content-type": isText ? "text/plain" : "application/json", ...headers });
    response.end(isText ? body : JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  return { url: `http://127.0.0.1:${listener.address().port}`, stop: () => listener.close().closeAllConnections() };
}

/** Plays one user against one API, and judges each step by the server's own data. */
export async function runCase(seed: number) {
  const random = seeded(seed);
  const habits = drawHabits(random);
  const server = new MockServer(habits, seeded(seed + 1e9));
  const { url, stop } = await listen(server);
  const others = () => structuredClone([...server.things.values()].filter(({ owner }) => owner === "other"));
  const theirs = others();
  const log = [];
  const faults = [];
  const tally = { steps: 0, warned: 0, failed: 0, honest: 0 };
  let config = { name: "alpha" };
  let state = null;
  /** The warnings so far about the present object, since each is given once. */
  let warnings = [];
  let edits = 0;
  let wasImported = false;
  let wasTimedOut = false;

  const edit = (change) => {
    for (const thing of server.own) Object.assign(thing, structuredClone(change), { version: thing.version + 1 });
  };
  // Behind an envelope that nobody declared nothing can be seen, and the user is told of that.
  const isBlind = () => warnings.some(({ summary }) => summary.includes("shows none of"));
  // Nothing shows that a null for a password was ignored, if the password is never shown.
  const isUnseen = (name) =>
    name === "password" && !config.password && !habits.isDeclared && habits.showsPassword === "never";
  const isExcused = (name) =>
    isBlind() || isUnseen(name) || warnings.some(({ summary, detail }) => `${summary} ${detail}`.includes(name));

  function judgeApply(result, isEdited: boolean, before) {
    const [thing, twin] = server.own;

    if (result.errors.length > 0 || isBlind()) return [];
    if (!thing || twin) return [`the server holds ${server.own.length} objects`];
    // An edit after the plan of no change is for the next plan to find.
    const wrong =
      isEdited && result.action === "no-op" ? [] : differing(config, thing).filter((name) => !isExcused(name));
    const isSame = before && thing.id === before.id;

    return [
      ...wrong.map((name) => `${name} is not as configured, and nobody was told`),
      thing.state === "broken" && habits.isDeclared && result.action !== "no-op" && "a failure passed for a success",
      isSame && thing.token !== before.token() && "the token was overwritten",
      isSame &&
        habits.isDeclared &&
        habits.body === "merged" &&
        !thing.extra &&
        "a field that is no attribute was lost",
    ];
  }

  const actions = {
    async apply(thing) {
      const name = random.pick(["name", ...Object.keys(VALUES), ...Object.keys(VALUES)]);
      const names = habits.key === "name" && !habits.isHonest ? ["alpha", "beta", "taken"] : ["alpha", "beta"];
      const value = name === "name" ? random.pick(names) : random.chance(0.25) ? undefined : random.pick(VALUES[name]);
      config = { ...config, [name]: value };
      let token = server.own[0]?.token;
      const before = server.own[0] && { id: server.own[0].id, token: () => token };
      const isEdited = state !== null && random.chance(0.25);
      const change = random.chance(0.5) ? { token: `rotated-${++edits}` } : random.pick(EDITS);
      const interfere = () => {
        edit(change);
        token = change.token ?? token;
      };
      server.afterRead = isEdited ? interfere : undefined;
      log.push({ config, between: isEdited && change });
      const result = await thing.apply(config, { ...LAX, allowDiff: true });
      if (result.action === "create" || result.action === "replace") warnings = [];
      warnings.push(...result.warnings);
      server.finishWork();
      const found = judgeApply(result, isEdited, before);
      if (habits.isHonest && !isEdited && (await thing.plan(config, LAX)).action !== "no-op")
        found.push("the next plan is not empty");
      return { result, found, mayTell: isEdited && !change.token, mayConflict: isEdited && habits.version !== "none" };
    },
    async drift(thing) {
      const change = random.pick(EDITS);
      log.push(change);
      edit(change);
      const result = await thing.plan(config, LAX);
      warnings.push(...result.warnings);
      const wrong = server.own
        .flatMap((held) => differing(config, held))
        .filter((name) => name in change && !isExcused(name));
      return { result, found: [result.action === "no-op" && wrong.length > 0 && "drift was not noticed"] };
    },
    async vanish(thing) {
      if (server.own.length === 0) return actions.destroy(thing);
      for (const held of server.own) server.things.delete(held[habits.key]);
      const result = await thing.refresh(LAX);
      return {
        result,
        found: [result.state !== null && result.diagnostics.length === 0 && "a deletion was not noticed"],
      };
    },
    async destroy(thing) {
      const result = await thing.destroy(LAX);
      return { result, found: [result.errors.length === 0 && server.own.length > 0 && "the object was not deleted"] };
    },
    async import(thing) {
      const [held] = server.own;
      // No import can tell what the API does not show.
      if (!held || held.password || held.state !== "active") return actions.apply(thing);
      thing.forget();
      wasImported = true;
      warnings = [];
      const result = await thing.import(held[habits.key], LAX);
      if (result.state === null) server.things.delete(held[habits.key]);
      return { result, found: [] };
    },
    async list(_, s) {
      const result = await s.dataSource("things").read({}, LAX);
      const count = [...server.things.values()].filter((thing) => thing.state !== "expired").length;
      const isShort = result.errors.length === 0 && result.state.items.length !== count;
      return { result: { ...result, state }, found: [isShort && "the list is cut short"] };
    },
  };

  async function step(thing, s) {
    const later = ["apply", "apply", "apply", "apply", "apply", "drift", "vanish", "destroy", "import"];
    const action = random.pick([...(state ? later : ["apply", "apply"]), ...(habits.hasList ? ["list"] : [])]);
    server.writes = [];
    server.isAway = habits.faults.has("moves away") && random.chance(0.25);
    log.push(action + (server.isAway ? " at a wrong endpoint" : ""));
    const { result, found, mayTell, mayConflict } = await actions[action](thing, s);
    server.afterRead = undefined;
    const { diagnostics, errors } = result;
    if ("state" in result) state = result.state;
    log.push({ writes: server.writes, told: diagnostics.map(({ summary, detail }) => `${summary}: ${detail}`) });
    server.finishWork();
    log.push({ held: structuredClone(server.own) });

    const isLost = state === null && server.own.length > 0;
    const saysSo = errors.some(({ detail }) => /may exist|import or delete/.test(detail));
    const isExpected = ({ severity, summary, detail }) => {
      // A map that is cleared key by key keeps one that came after the plan.
      if (severity === "error")
        return (mayConflict && /Plan again/.test(detail)) || (mayTell && /still has a value for labels/.test(summary));
      // After an import, a default in a free-form value cannot be told from a key that a merge has left behind.
      return (
        (mayTell && /changed since the plan/.test(summary)) ||
        (wasImported && /added to settings|in another shape/.test(summary))
      );
    };
    const secrets = [...VALUES.password, ...VALUES.pin, ...server.own.flatMap(({ token }) => token ?? [])];
    faults.push(
      ...found,
      ...(wasTimedOut ? [] : writeFaults(server.writes, habits.isDeclared)),
      !isDeepStrictEqual(others(), theirs) && "someone else's object has changed",
      state &&
        theirs.some((other) => other[habits.key] === state[habits.key]) &&
        "the state holds someone else's object",
      isLost && !saysSo && "an object was lost in silence",
      habits.isHonest && !diagnostics.every(isExpected) && "an honest API got a warning or an error",
      diagnostics.some(({ detail }) => /bug in the provider|SERVERMADE/.test(detail)) && "a message is wrong",
      leaked(thing.privateState("tfsmith/http"), secrets).length > 0 && "a secret is in private state",
    );
    // The user does as the error says.
    if (saysSo)
      for (const held of server.own)
        if (held[habits.key] !== state?.[habits.key]) server.things.delete(held[habits.key]);
    // On a busy machine, a request that a timeout cut off may still arrive in the next step.
    wasTimedOut = errors.some(({ summary }) => summary.startsWith("Timed out"));
    tally.steps++;
    tally.honest += Number(habits.isHonest);
    tally.failed += Number(errors.length > 0);
    tally.warned += Number(errors.length === 0 && diagnostics.length > 0);
  }

  try {
    await scenario(providerFor(habits, url), { destroy: false }, async (s) => {
      const thing = s.resource("thing");
      while (tally.steps < STEPS_IN_A_CASE && !faults.some(Boolean)) await step(thing, s);
    });
  } finally {
    stop();
  }
  return { seed, habits, tally, faults: faults.filter(Boolean), log };
}

/** Runs the cases of consecutive seeds, several at a time, since most of a case is waiting. */
export async function runCases(first: number, count: number, width = 12) {
  const results = [];
  let next = 0;
  const lane = async () => {
    while (next < count) results.push(await runCase(first + next++));
  };
  await Promise.all(Array.from({ length: width }, lane));
  return results.sort((a, b) => a.seed - b.seed);
}
