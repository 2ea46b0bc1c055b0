import assert from "node:assert/strict";
import { attr, defineProvider, defineResource, nested, type Resource, requiresReplaceIf, t, unknown } from "tfsmith";
import { Engine } from "../../runtime/provider/engine.js";
import { terraformType } from "../../runtime/values/types/type-node.js";
import type { Value } from "../../runtime/values/value.js";
import type { DynamicValue } from "../../runtime/wire/generated/messages.js";
import { toDynamicValue } from "../../runtime/wire/msgpack.js";
import { modelNamed } from "../../runtime/wire/requests.js";
import { createService } from "../../runtime/wire/service.js";

const typeName = "bench_hard";

/** A collection whose elements are hard to tell apart, before and after an edit. */
interface HardPlan {
  readonly resource: Resource;
  readonly replaces: boolean;
  stored(position: number): Value;
  configured(position: number): Value;
}

const rest = { read: <S>({ state }: { state: S }): S => state, delete(): void {} };

const grows = attr.required(t.int32, {
  plan: [requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks")],
});
const login = attr.required(nested.single({ password: attr.required(t.string, { sensitive: true }) }));

/** The plans in which a naive search for partners costs the square of the elements. */
export const HARD_PLANS: Readonly<Record<string, HardPlan>> = {
  "a keyed list with a condition, all keys unknown": {
    resource: defineResource({
      attributes: {
        items: attr.required(nested.list({ name: attr.required(t.string), size: grows }, { key: "name" })),
      },
      create: ({ planned }) => planned,
      update: ({ planned }) => planned,
      ...rest,
    }),
    replaces: true,
    stored: (position) => ({ name: `n${position}`, size: 1 }),
    configured: () => ({ name: unknown, size: 2 }),
  },
  "a set whose elements differ only in a nested secret": {
    resource: defineResource({
      attributes: { items: attr.required(nested.set({ role: attr.required(t.string), login })) },
      create: ({ planned }) => planned,
      update: ({ planned }) => ({ items: planned.items.toReversed() }),
      ...rest,
    }),
    replaces: false,
    stored: (position) => ({ role: "user", login: { password: `secret-${position}` } }),
    configured: (position) => ({ role: "user", login: { password: `secret-${position + 1}` } }),
  },
};

/** The milliseconds that it takes to validate, refresh and plan so many elements, and to apply an update. */
export async function timeHardPlan(
  { resource, replaces, stored, configured }: HardPlan,
  size: number,
): Promise<number> {
  const engine = new Engine(defineProvider({ name: "bench", resources: { hard: resource } }));
  const service = createService(engine);
  const type = terraformType(modelNamed(engine.model.resources, typeName).served.type);
  const encoded = (element: HardPlan["stored"]): DynamicValue =>
    toDynamicValue(type, { items: Array.from({ length: size }, (_, position) => element(position)) });
  const [priorState, config] = [encoded(stored), encoded(configured)];
  const start = performance.now();
  const validated = await service.ValidateResourceConfig({ typeName, config });
  const read = await service.ReadResource({ typeName, currentState: priorState });
  const plan = await service.PlanResourceChange({ typeName, priorState, config });
  const request = { typeName, priorState, config, plannedState: plan.plannedState };
  const applied = replaces ? {} : await service.ApplyResourceChange(request);
  const time = performance.now() - start;
  for (const { diagnostics } of [validated, read, applied]) assert.deepEqual(diagnostics ?? [], []);
  assert.equal(Boolean(plan.requiresReplace?.length), replaces);
  return time;
}
