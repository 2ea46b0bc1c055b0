import {
  type Attributes,
  attr,
  type ConfigOf,
  defineDataSource,
  defineResource,
  derivedFrom,
  nested,
  type PlannedOf,
  type ResultOf,
  recompute,
  requiresReplace,
  requiresReplaceIf,
  type StateOf,
  t,
  type Unknown,
  useState,
  withAttributes,
} from "tfsmith";
import { expectTypeOf } from "vitest";

// What useState() keeps is known in update, and nowhere else.
const kept = { plan: [useState()] };
defineResource({
  attributes: {
    id: attr.computed(t.string, { plan: [useState()] }),
    shared: attr.computed(t.nullable(t.string), kept),
    size: attr.optionalComputed(t.int32, {
      plan: [useState(), requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks")],
    }),
    owner: attr.computed(nested.single({ login: attr.computed(t.string) }), kept),
  },
  create({ planned }) {
    expectTypeOf(planned.id).toEqualTypeOf<string | Unknown>();
    throw new Error();
  },
  read: ({ state }) => state,
  update: ({ planned }) => planned,
  delete() {},
});

// An element that the user adds has nothing to keep.
defineResource({
  attributes: {
    disks: attr.optionalComputed(nested.list({ name: attr.required(t.string), id: attr.computed(t.string) }), kept),
  },
  create() {
    throw new Error();
  },
  read: ({ state }) => state,
  update({ planned, prior }) {
    expectTypeOf(planned.disks).toEqualTypeOf<readonly { readonly name: string; readonly id: string | Unknown }[]>();
    return prior;
  },
  delete() {},
});

defineResource({
  attributes: {
    plain: attr.computed(t.string),
    fixed: attr.optionalComputed(t.string, { plan: [requiresReplace()] }),
    derived: attr.computed(t.string, { plan: [derivedFrom(["fixed"])] }),
    both: attr.computed(t.string, { plan: [useState(), recompute()] }),
    status: attr.computed(nested.single({ at: attr.computed(t.string, { plan: [recompute()] }) }), kept),
  },
  create() {
    throw new Error();
  },
  read: ({ state }) => state,
  update({ planned: { plain, fixed, derived, both, status }, prior }) {
    expectTypeOf({ plain, fixed, derived, both }).toEqualTypeOf<
      Record<"plain" | "fixed" | "derived" | "both", string | Unknown>
    >();
    expectTypeOf(status).toEqualTypeOf<{ readonly at: string | Unknown } | Unknown>();
    return prior;
  },
  delete() {},
});

// A factory reads its own attributes, and hands the caller's on.
const own = { id: attr.computed(t.string, kept), name: attr.required(t.string) };

function named<Extra extends Attributes>(
  extra: Extra,
  write: (planned: PlannedOf<Extra>) => Promise<ResultOf<Extra>>,
  drop: (state: StateOf<Extra>) => void,
) {
  return defineResource({
    attributes: withAttributes(own, extra),
    async create({ planned, save }) {
      expectTypeOf<string>(planned.name);
      save({ id: planned.name });
      return { ...(await write(planned)), id: planned.name, name: planned.name };
    },
    read: ({ state }) => (state.name === "" ? null : state),
    update: async ({ planned }) => ({ ...(await write(planned)), id: planned.id, name: planned.name }),
    delete: ({ state }) => drop(state),
    import: ({ id }) => ({ name: id }),
  });
}

const role = named(
  { login: attr.optional(t.bool) },
  async ({ login }) => ({ login }),
  ({ login }) => login,
);
expectTypeOf<StateOf<typeof role>>().toEqualTypeOf<{
  readonly id: string;
  readonly name: string;
  readonly login: boolean | null;
}>();

export const found = <Extra extends Attributes>(extra: Extra, find: (config: ConfigOf<Extra>) => ResultOf<Extra>) =>
  defineDataSource({
    attributes: withAttributes({ name: attr.required(t.string) }, extra),
    read: ({ config }) => ({ ...find(config), name: config.name }),
  });

export const careless = <Extra extends Attributes>(extra: Extra) =>
  defineResource({
    attributes: withAttributes(own, extra),
    // @ts-expect-error the caller's attributes are missing
    create: ({ planned }) => ({ id: "1", name: planned.name }),
    read: ({ state }) => state,
    delete() {},
  });

// read and move know the identity.
defineResource({
  attributes: { name: attr.required(t.string), image: attr.required(t.string, { returned: false }) },
  identity: { attributes: { name: t.string } },
  create: ({ planned }) => planned,
  read({ state, identity }) {
    expectTypeOf(identity).toEqualTypeOf<{ readonly name: string } | null>();
    expectTypeOf(state.image).toEqualTypeOf<string | null>();
    return { name: state.name };
  },
  delete() {},
  moves: [
    {
      type: "old",
      move({ setIdentity }) {
        setIdentity({ name: "a" });
        // @ts-expect-error it lacks its name
        setIdentity({});
        return { name: "a" };
      },
    },
  ],
});
