import { attr, block, requiresReplace, t, useState } from "tfsmith";
import { describe, expect, test } from "vitest";
import { remote } from "../../setup/remote.js";
import { withThing } from "../../setup/thing.js";

const note = attr.optional(t.string);

/** Computed blocks and private state from the plan. `supported` says whether the driver has Terraform 1.16's fields. */
export function newestFieldsSuite(driver, supported) {
  describe("Terraform 1.16's fields", () => {
    test("a computed block is filled in, or else the error names the CLI that can", () => {
      const inside = {
        attributes: { size: attr.required(t.int32), note },
        blocks: { tag: block.set({ attributes: { note } }) },
      };
      const blocks = { disk: block.list(inside, { computed: true, plan: [useState()] }) };
      const fill = ({ note, disk }) => ({ note, disk: Array.isArray(disk) ? disk : [{ size: 8 }] });
      return withThing(driver, remote({ attributes: { note }, blocks }, fill)[0], async (resource) => {
        if (supported) {
          expect(await resource.apply({})).toMatchObject({ unknownPaths: ["disk"], state: { disk: [{ size: 8 }] } });
          expect((await resource.apply({ note: "n" })).changedPaths).toEqual(["note"]);
        } else await resource.plan({}, { error: "needs Terraform 1.16" });
        expect((await resource.apply({ disk: [{ size: 9 }] })).state.disk).toEqual([{ size: 9, note: null, tag: [] }]);
        await resource.validate({ disk: [{}] }, { error: "is required" });
      });
    });

    test.each([
      ["single", { size: 8 }],
      ["set", [{ size: 8 }]],
      ["map", { boot: { size: 8 } }],
    ])("so is a computed %s block inside another", (nesting, filled) => {
      const disk = block[nesting]({ attributes: { size: attr.required(t.int32) } }, { computed: true });
      const blocks = { node: block.list({ attributes: { note }, blocks: { disk } }) };
      const fill = ({ node }) => ({ node: node.map(({ note }) => ({ note, disk: filled })) });
      return withThing(driver, remote({ blocks }, fill)[0], async (resource) => {
        const config = { node: [{ note: "a" }] };
        if (!supported) await resource.plan(config, { error: "needs Terraform 1.16" });
        else expect((await resource.apply(config)).state.node).toEqual([{ note: "a", disk: filled }]);
      });
    });

    test("what the plan hook sets reaches create, and not the delete of a replacement", () => {
      let plans = 0;
      const seen = [];
      const plan = ({ privateState, planned, changing }) => {
        const kept = privateState.get(planned.name);
        if (changing && kept === undefined) privateState.set(planned.name, ++plans);
      };
      const look =
        (step) =>
        ({ privateState, planned }) => {
          seen.push([step, privateState.get("a"), privateState.get("b")]);
          return planned;
        };
      const attributes = { name: attr.required(t.string, { plan: [requiresReplace()] }) };
      return withThing(
        driver,
        { attributes, plan, create: look("create"), delete: look("delete") },
        async (resource) => {
          const { warnings } = await resource.apply({ name: "a" });
          // Where the saved plan's data is dropped, the hook sets it again at apply.
          const first = supported ? 1 : 2;
          expect(warnings.map(({ summary }) => summary)).toEqual(
            supported ? [] : ["Private data is not saved with the plan"],
          );
          await resource.apply({ name: "b" });
          expect(seen).toEqual([
            ["create", first, undefined],
            ["delete", first, undefined],
            ["create", undefined, plans],
          ]);
        },
      );
    });
  });
}
