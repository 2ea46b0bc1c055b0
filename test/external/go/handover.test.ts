import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hcl, workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { folderWith, tfsmith } from "../../cli/command-line.js";
import { legacy } from "./legacy.js";
import { modern } from "./modern.js";
import { built, freshStore } from "./originals.js";

const STATE = "terraform.tfstate";

/** Gives the body a function that runs a command with the original or the port. The two share one state. */
function withBoth(port, body) {
  const { name } = port.options;
  const store = freshStore();
  return workspace(port, { executable: built(name), destroy: false }, (original) =>
    workspace(port, { destroy: false }, (ported) => {
      let state = null;
      const run = async (side, command, text) => {
        const w = side === "original" ? original : ported;
        w.write({ "main.tf": hcl.join(hcl.provider(name, store), text), [STATE]: state });
        const result = await w.run(command === "plan" ? ["plan", "-json"] : [command, "-auto-approve", "-json"]);
        expect(result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
        state = w.read(STATE);
        const actions = result.messages
          .filter(({ type }) => type === "planned_change")
          .map(({ change }) => change.action);
        const { attributes } = JSON.parse(state).resources[0]?.instances[0] ?? {};
        return { actions, attributes, warnings: result.diagnostics.map(({ detail }) => detail) };
      };
      return body(run, store.directory);
    }),
  );
}

const server = (more = "") => `
resource "legacy_server" "it" {
  name = "web"
  rule { action = "allow" }
  rule {
    action = "deny"
    log    = false
  }
  ${more}
}`;

test("a port from SDKv2 takes an object over, updates it, and hands it back", () =>
  withBoth(legacy(), async (run) => {
    const created = await run("original", "apply", server());
    const { attributes } = await run("original", "apply", server());
    expect(attributes).toMatchObject({ zone: "", spot: false, size: 0, tags: {}, disk: [{ gigabytes: 8 }] });
    expect((await run("port", "plan", server())).actions).toEqual([]);
    const updated = await run("port", "apply", server("size = 2"));
    expect(updated).toMatchObject({
      actions: ["update"],
      attributes: { id: created.attributes.id, disk: attributes.disk },
    });
    expect((await run("original", "plan", server("size = 2"))).actions).toEqual([]);
  }));

test("without portedFrom, that upgrade would replace the object, and a warning says why", () =>
  withBoth(legacy({ portedFrom: undefined }), async (run) => {
    const text = server("disk { gigabytes = 8 }");
    await run("original", "apply", text);
    const { actions, warnings } = await run("port", "plan", text);
    expect(actions).toEqual(["replace"]);
    expect(warnings).toContainEqual(expect.stringContaining('portedFrom: "sdkv2"'));
  }));

test.each([
  ['timeouts { delete = "7s" }', "7s"],
  ["", "2m0s"],
])("SDKv2 destroys what the port created with %j, within %s", (timeouts, limit) =>
  withBoth(legacy(), async (run, directory) => {
    expect((await run("port", "apply", server(timeouts))).attributes.disk).toMatchObject([{ gigabytes: 8 }]);
    expect((await run("original", "plan", server(timeouts))).actions).toEqual([]);
    expect(await run("original", "apply", "")).toMatchObject({ actions: ["delete"], attributes: undefined });
    expect(JSON.parse(readFileSync(join(directory, "last-delete.json"), "utf8"))).toBe(limit);
  }),
);

test("private state passes between the framework and its port, both ways", () =>
  withBoth(modern(), async (run) => {
    const writes = [];
    for (const [pages, side] of ["original", "port", "original"].entries()) {
      const text = hcl.resource("modern_note", "it", { title: "a", pages, timeouts: { create: "9m" } });
      writes.push((await run(side, "apply", text)).attributes.writes);
    }
    expect(writes).toEqual([1, 2, 3]);
  }));

test.each([
  ["legacy", legacy(), ["network", "server", "token"]],
  ["modern", modern(), []],
])("tfsmith port reads the schema of the %s provider, and tfsmith diff finds nothing", async (name, port, sdkv2) => {
  const schema = await workspace(port, { executable: built(name) }, (w) => w.json(["providers", "schema", "-json"]));
  const folder = folderWith({ "go.json": JSON.stringify(schema) });
  expect(await tfsmith(["port", "go.json"], folder)).toMatchObject({ exitCode: 0, stderr: "" });
  await tfsmith(["schema", "--out", "port.json"], folder);
  const { resources } = JSON.parse(readFileSync(join(folder, "port.json"), "utf8"));
  expect(Object.keys(resources).filter((type) => resources[type].portedFrom)).toEqual(
    sdkv2.map((key) => `${name}_${key}`),
  );
  const { stdout } = await tfsmith(["diff", "go.json", "port.json"], folder);
  expect(stdout).toMatch(/^No breaking changes found\.\n\nThe output of/);
});
