import { attr, defineProvider, ProviderError, t, withAttributes } from "tfsmith";
import { scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { thing } from "../../setup/thing.js";

const withThing = (options, body) =>
  scenario(defineProvider({ name: "demo", resources: { r: thing(options) } }), (s) => body(s.resource("r")));

const identity = { attributes: { zone: t.string }, of: ({ state }) => ({ zone: state.zone }) };
const attributes = { zone: attr.optional(t.string) };

test("move gets the source's identity and sets the target's, which read gets", () => {
  const move = ({ identity: { version, attributes }, setIdentity }) => {
    setIdentity({ zone: `${attributes.region}-${version}` });
    return {};
  };
  return withThing(
    { attributes, identity, moves: [{ type: "demo_old", move }], read: ({ identity }) => identity },
    async (r) => {
      const source = {
        type: "demo_old",
        version: 0,
        state: {},
        identity: { version: 2, attributes: { region: "eu" } },
      };
      expect((await r.move(source)).state).toEqual({ zone: "eu-2" });
      expect((await r.refresh()).state).toEqual({ zone: "eu-2" });
    },
  );
});

test.each([
  [identity, "invalid identity"],
  [undefined, "has no identity"],
])("an identity that does not fit is refused (%#)", (declared, error) => {
  const moves = [{ type: "demo_old", move: ({ setIdentity }) => setIdentity({ zone: 1 }) }];
  return withThing({ attributes, identity: declared, moves }, async (r) => {
    expect((await r.move({ type: "demo_old", version: 0, state: {} }, { error })).errors).toHaveLength(1);
  });
});

test.each([
  [false, "Invalid Zone", "zone is not a valid zone: bad-zone has no dot."],
  [true, "Invalid value for zone", "zone is not a valid zone."],
])("a custom type's parse gives its own summary, unless it quotes a secret (%s)", (sensitive, summary, detail) => {
  const parse = (text) => {
    throw new ProviderError("Invalid Zone", { detail: `${text} has no dot.` });
  };
  const zone = attr.optional(t.custom({ base: t.string, name: "zone", parse, format: String }), { sensitive });
  return withThing({ attributes: { zone } }, async (r) => {
    expect((await r.validate({ zone: "bad-zone" }, { allowErrors: true })).errors).toMatchObject([{ summary, detail }]);
  });
});

test("withAttributes joins attributes, and lets none take another's place", () => {
  expect(Object.keys(withAttributes(attributes, { name: attr.optional(t.string) }))).toEqual(["zone", "name"]);
  expect(() => withAttributes(attributes, attributes)).toThrow('two attributes named "zone"');
});
