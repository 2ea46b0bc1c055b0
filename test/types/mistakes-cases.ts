const ATTRIBUTES = `
    id: attr.computed(t.string, { plan: [useState()] }),
    name: attr.required(t.string),
    size: attr.optional(t.int32, { default: 1 }),
    disks: attr.optional(nested.list({ mount: attr.required(t.string), serial: attr.computed(t.string) })),`;

const HANDLERS = {
  create: `create: ({ planned }) => ({ ...planned, id: "1", disks: null }),`,
  read: "read: ({ state }) => state,",
  delete: "delete({ state }) { console.log(state.id); },",
};

const resource = (handlers: Record<string, string>, attribute = "") => `
export const server = defineResource({
  attributes: {${ATTRIBUTES}
    ${attribute}
  },
  ${Object.values({ ...HANDLERS, ...handlers }).join("\n  ")}
});`;

/** A resource whose handlers are right whatever its extra attribute is, so that they can only fail by its fault. */
const withAttribute = (attribute: string) =>
  resource({ create: `create({ planned }) { throw new Error(planned.name); },` }, `${attribute}, // here`);

/** Modules with one mistake each, on the line that ends in "here", and the words that the error must have. */
export const MISTAKES: Record<string, { code: string; says: string[] }> = {
  "an attribute missing from create's result": {
    code: resource({
      create: `async create({ planned }) { // here
        return { name: planned.name, size: planned.size, disks: null };
      },`,
    }),
    says: ["Property 'id' is missing"],
  },
  "returning the plan with its unknowns": {
    code: resource({
      create: `async create({ planned }) { // here
        return planned;
      },`,
    }),
    says: ["'id'", "'Unknown' is not assignable to type 'string'"],
  },
  "a misspelt attribute in a handler": {
    code: resource({
      delete: `delete({ state }) {
        console.log(state.namee); // here
      },`,
    }),
    says: ["Did you mean 'name'?"],
  },
  "read returning undefined": {
    code: `declare function find(id: string): Promise<{ id: string; name: string; size: number; disks: null } | undefined>;
      ${resource({ read: "read: ({ state }) => find(state.id), // here" })}`,
    says: ["'undefined' is not assignable to type 'NullIfGone<"],
  },
  "client without providerConfig": {
    code: resource({
      delete: `async delete({ state, client }) {
        await client.remove(state.id); // here
      },`,
    }),
    says: ["Give this definition a providerConfig"],
  },
  "a default on a required attribute": {
    code: withAttribute(`zone: attr.required(t.string, { default: "a" })`),
    says: ["Only attr.optional takes a default"],
  },
  "a default outside its enum": {
    code: withAttribute(`tier: attr.optional(t.enum(["ssd", "hdd"]), { default: "tape" })`),
    says: ['"tape"', '"ssd"'],
  },
  "a type without attr": { code: withAttribute("zone: t.string"), says: ["wrap a type in attr.required"] },
  "a nested type without attr": {
    code: withAttribute("boot: nested.single({})"),
    says: ["wrap a type in attr.required"],
  },
  "a block among attributes": {
    code: withAttribute("user: block.list({ attributes: { login: attr.required(t.string) } })"),
    says: ["put a block under blocks"],
  },
  "an attribute among blocks": {
    code: resource({ blocks: "blocks: { user: attr.optional(t.string) }, // here" }),
    says: ["put an attribute under attributes"],
  },
  "a type without attr, in a nested list": {
    code: withAttribute("ports: attr.optional(nested.list({ from: t.int32 }))"),
    says: ["wrap a type in attr.required"],
  },
  "a validator of another type": {
    code: withAttribute("port: attr.required(t.int32, { validators: [v.length({ max: 5 })] })"),
    says: ["Validator<string", "Validator<number"],
  },
  "a modifier of another type": {
    code: `const shrinks = requiresReplaceIf<number>(({ prior, planned }) => planned < prior, "it shrinks");
      ${withAttribute("zone: attr.required(t.string, { plan: [shrinks] })")}`,
    says: ["'string' is not assignable to type 'number'"],
  },
  "requiresReplace without parentheses": {
    code: withAttribute("zone: attr.required(t.string, { plan: [requiresReplace] })"),
    says: ["call a modifier with its parentheses"],
  },
  "useState without parentheses": {
    code: withAttribute("zone: attr.computed(t.string, { plan: [useState] })"),
    says: ["call a modifier with its parentheses"],
  },
  "a function that returns another type": {
    code: `export const count = defineFunction({
      parameters: [param(t.string, { name: "text" })],
      returns: t.string,
      run: (text) => text.length, // here
    });`,
    says: ["'number' is not assignable to type 'string"],
  },
};

/** What every case may use. */
export const IMPORTS =
  'import { attr, block, defineFunction, defineResource, nested, param, requiresReplace, requiresReplaceIf, t, useState, v } from "tfsmith";';
