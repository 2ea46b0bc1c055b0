import {
  attr,
  block,
  defineProvider,
  defineResource,
  isUnknown,
  nested,
  requiresReplace,
  requiresReplaceIf,
  t,
  useState,
} from "tfsmith";
import { later, scenario } from "tfsmith/testing";
import { type Random, random } from "../random.js";
import { editor, randomShape } from "./edits.js";
import { allowedActions, isEvident, isValid, visible } from "./verdict.js";

const STEPS_PER_CASE = 10;

/** A resource with one collection, `disks`, whose API gives each new element a serial number. */
function diskProvider(shape) {
  const attributes = {
    ...(shape.named && { name: attr.required(t.string) }),
    ...(shape.tier && { tier: attr.required(t.string, { plan: [requiresReplace()] }) }),
    ...(shape.size && {
      size: attr.required(t.int32, {
        plan: [requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks")],
      }),
    }),
    note: attr.optional(t.string),
    serial: attr.computed(t.int32, { plan: [useState()] }),
  };
  const options = shape.keyed ? { key: "name" } : {};
  const body = shape.block
    ? { blocks: { disks: block[shape.nesting]({ attributes }, options) } }
    : { attributes: { disks: attr.required(nested[shape.nesting](attributes, options)) } };
  const api = { disks: [], serials: 0 };
  const write = ({ planned }) => {
    api.disks = planned.disks.map((disk) => ({
      ...disk,
      serial: isUnknown(disk.serial) ? ++api.serials : disk.serial,
    }));
    return api;
  };
  const thing = defineResource({
    ...body,
    create: write,
    update: write,
    read: () => api,
    delete() {},
    import: () => ({}),
  });
  return { api, provider: defineProvider({ name: "test", resources: { thing } }) };
}

/** Runs one shape through some edits, and throws at the first wrong action. */
function runCase(source: Random, driver: string, steps: number, count: (outcome: string) => void) {
  const shape = randomShape(source);
  const { first, edit } = editor(source);
  const { api, provider } = diskProvider(shape);
  const valid = (make) => {
    for (;;) {
      const elements = make();
      if (isValid(shape, elements)) return elements;
    }
  };
  const shown = (elements) => elements.map((element) => visible(shape, element));
  const hidden = (disk) => {
    const field = source.pick(Object.keys(disk));
    return source.chance(0.4) ? { ...disk, [field]: later(disk[field]) } : disk;
  };
  return scenario(provider, { driver, destroy: false }, async (s) => {
    const thing = s.resource("thing");
    let held = valid(first);
    await thing.apply({ disks: shown(held) });
    for (let step = 0; step < steps; step++) {
      const event = source.pick([
        "edit",
        "edit",
        "edit",
        "edit",
        "edit",
        "unknown",
        "unknown",
        "drift",
        "import",
        "ignore",
      ]);
      const edited = valid(() => (held.length < 2 ? first() : edit(held)));
      // Drift is the same edit, made by somebody else, which the plan is to undo.
      const [before, after] = event === "drift" ? [edited, held] : [held, edited];
      if (event === "drift") api.disks = shown(edited).map((disk) => ({ ...disk, serial: ++api.serials }));
      if (event === "import") {
        thing.forget();
        await thing.import("any");
      }
      const serials = new Map(shape.nesting === "list" ? before.map(({ who }, at) => [api.disks[at].serial, who]) : []);
      const disks = event === "unknown" ? shown(after).map(hidden) : shown(after);
      const context = () =>
        `${event} in ${JSON.stringify(shape)}\nfrom ${JSON.stringify(before)}\nto   ${JSON.stringify(after)}\nas   ${JSON.stringify(disks)}`;
      const options = { ignoreChanges: event === "ignore" ? ["disks"] : [], allowErrors: true };
      const stored = api.disks;
      const tried = await thing.apply({ disks }, options);
      // A limit in docs/plan-rules.md: the apply may stop before it changes the object, and the next must be right.
      const isStopped =
        !shape.keyed &&
        disks.some(({ name }, at) => name !== shown(after)[at].name) &&
        /inconsistent final plan/.test(tried.errors[0]?.summary) &&
        api.disks === stored;
      if (isStopped) count("stopped");
      const { action, planned, errors } = isStopped ? await thing.apply({ disks: shown(after) }, options) : tried;
      if (errors.length > 0) throw new Error(`${errors[0].summary}: ${errors[0].detail}\nafter ${context()}`);
      const right = event === "ignore" ? ["no-op"] : allowedActions(shape, before, after);
      // What is unknown may have changed, and may have to be taken for the worst. It never excuses a missed replacement.
      const allowed =
        event === "unknown" && right.some((one) => one !== "replace") ? [...right, "update", "replace"] : right;
      if (!allowed.includes(action))
        throw new Error(`The plan is ${action}, not ${right.join(" or ")}, after ${context()}`);
      const isAnothers = ({ serial }, at) => serials.has(serial) && serials.get(serial) !== after[at].who;
      if (action === "update" && isEvident(shape, before, after) && planned.disks.some(isAnothers))
        throw new Error(`An element has another's serial after ${context()}`);
      count(allowed.length === 1 ? action : "open");
      if (event !== "ignore") held = after;
    }
  });
}

/**
 * Runs this many edits. It counts them by the one action that was right, or as "open" where several were. Those that
 * took a second apply also count as "stopped".
 */
export async function searchActions(seed: number, steps: number, driver: string) {
  const source = random(seed);
  const counts: Record<string, number> = {};
  const count = (outcome: string) => {
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  };
  for (let done = 0; done < steps; done += STEPS_PER_CASE)
    await runCase(source, driver, Math.min(STEPS_PER_CASE, steps - done), count);
  return counts;
}
