import { attr, derivedFrom, isUnknown, nested, recompute, t, useState } from "tfsmith";
import { describe, expect, test } from "vitest";
import { withThing } from "../setup/thing.js";

const text = attr.optional(t.string);
const computed = (...plan) => attr.computed(t.string, { plan });
const children = {
  kept: computed(useState()),
  fresh: computed(recompute()),
  plain: computed(),
  by_name: computed(derivedFrom(["/name"])),
};
const made = ({ name, note }) => ({ kept: "k", fresh: `${name}${note}`, plain: "p", by_name: `${name}` });

/** Modifiers on the attributes of a computed nested attribute. */
export function computedChildrenSuite(driver) {
  const unknowns = (info, wrap, config) => {
    const write = ({ planned }) => ({ ...planned, info: wrap(made(planned)) });
    return withThing(
      driver,
      { attributes: { name: text, note: text, info }, create: write, update: write },
      async (resource) => {
        expect((await resource.apply({})).unknownPaths).toEqual(["info"]);
        return (await resource.apply(config)).unknownPaths.join(" ");
      },
    );
  };

  describe("the children of a computed value", () => {
    test.each([
      [[useState()], { note: "n" }, "info.fresh"],
      [[useState()], { name: "b" }, "info.by_name info.fresh"],
      [undefined, { note: "n" }, "info.fresh info.plain"],
      [[derivedFrom(["name"])], { name: "b" }, "info.by_name info.fresh info.plain"],
    ])("refine an object (%#)", async (plan, config, expected) => {
      expect(await unknowns(attr.computed(nested.single(children), { plan }), (one) => one, config)).toBe(expected);
    });

    test.each([
      ["list", [useState()], (one) => [one], "info[0].fresh"],
      ["set", [useState()], (one) => [one], "info[*].fresh"],
      ["map", [useState()], (one) => ({ k: one }), 'info["k"].fresh'],
      ["list", [derivedFrom(["note"])], (one) => [one], "info"],
    ])("refine a %s only while it is kept (%#)", async (nesting, plan, wrap, expected) => {
      expect(await unknowns(attr.computed(nested[nesting](children), { plan }), wrap, { note: "n" })).toBe(expected);
    });

    test("never show a handler an unknown that its type denies", () => {
      const seen = [];
      const write = ({ planned }) => {
        seen.push(isUnknown(planned.info));
        return { ...planned, info: { kept: "k", zone: "z" } };
      };
      const info = attr.optionalComputed(nested.single({ kept: children.kept, zone: attr.required(t.string) }));
      return withThing(driver, { attributes: { note: text, info }, create: write, update: write }, async (resource) => {
        await resource.apply({});
        expect((await resource.apply({ note: "n" })).unknownPaths).toEqual(["info.zone"]);
        expect(seen).toEqual([true, true]);
      });
    });
  });
}
