import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { attr, block, defineProvider, requiresReplace, t } from "tfsmith";
import { call, scenario } from "tfsmith/testing";
import { describe, expect, test } from "vitest";
import { portProvider } from "../../runtime/tools/port/port-provider.js";
import { diffFiles } from "../../runtime/tools/schema-diff/diff-files.js";
import { saveSchema } from "../../runtime/tools/schema-diff/save-schema.js";
import { schemaText } from "../../runtime/tools/schema-diff/schema-file.js";
import { thing } from "../setup/thing.js";
import { compile } from "../types/compilers.js";
import { scratchProject } from "../types/scratch-project.js";
import { folderWith, tfsmith, writeFiles } from "./command-line.js";
import { cloud, printed, TEXT } from "./port-schema.js";

function diff(old, next) {
  const folder = folderWith({ old, next });
  return diffFiles([join(folder, "old"), join(folder, "next")]);
}

function port(text, files = {}) {
  const folder = folderWith({ "go.json": text, ...files });
  return Object.assign(portProvider(join(folder, "go.json"), join(folder, "src")), { folder });
}

describe("tfsmith port", async () => {
  const settings = { extends: "../../tsconfig.json", include: ["src"] };
  const project = scratchProject({ "tsconfig.json": JSON.stringify(settings) });
  writeFiles(project, { "go.json": Buffer.from(`\ufeff${printed(cloud)}\r\n`, "utf16le") });
  const result = await tfsmith(["port", "go.json"], project);
  const ported = async () => (await import(join(project, "src/provider.ts"))).provider;

  test("writes a file for each definition, and says what is left to do", () => {
    expect(result).toMatchObject({ exitCode: 0, stderr: "" });
    expect(result.stdout).toMatch(/1 of the 4 resources looks like SDKv2's.*defaults.*validators.*replacement/s);
    expect(readdirSync(join(project, "src/resources")).sort()).toEqual(["2fa.ts", "a-1.ts", "a1.ts", "server.ts"]);
    expect(
      readdirSync(join(project, "src/functions"))
        .map((file) => file.toLowerCase())
        .sort(),
    ).toEqual(["null.ts", "t.ts", "t2.ts"]);
  });

  test("writes what compiles under the strictest settings", () => {
    expect(compile("typescript", project)).toEqual({ status: 0, output: "" });
  });

  test("keeps the schema, its versions and its text", async () => {
    const provider = await ported();
    const { report } = await diff(printed(cloud), schemaText(saveSchema(provider)));
    expect(report).toMatch(/^No breaking changes found\.\n\nThe output of/);
    const { server, "2fa": sdk, a1 } = provider.options.resources;
    expect(server.options).toMatchObject({
      version: 2,
      markdownDescription: "A `server`.",
      timeouts: { syntax: "attribute" },
    });
    expect(server.options.attributes.name.options.description).toBe(TEXT);
    expect(server.options.attributes.constructor.options.deprecated).toBe("Use name.");
    expect([sdk, a1].map(({ options }) => [options.portedFrom, options.timeouts])).toEqual([
      ["sdkv2", { create: "20m", default: "20m" }],
      [undefined, undefined],
    ]);
  });

  test("writes handlers that fail", async () => {
    const provider = await ported();
    await expect(call(provider.options.functions.t)).rejects.toThrow("run is not written yet");
    await expect(scenario(provider, (s) => s.resource("a1").apply({ name: "a" }))).rejects.toThrow("not written yet");
  });

  test("makes the definitions of a large provider only when they are needed", async () => {
    const types = Array.from({ length: 200 }, (_, index) => [`cloud_r${index}`, cloud.resource_schemas.cloud_a_1]);
    const running = port(
      printed({ ...cloud, resource_schemas: { ...cloud.resource_schemas, ...Object.fromEntries(types) } }),
    );
    expect((await running).agrees).toBe(true);
    expect(readFileSync(join(running.folder, "src/resources/r7.ts"), "utf8")).toContain("= () => defineResource(");
  });

  test.each([
    [
      { block_types: { extra: { nesting_mode: "group", block: {} } } },
      /extra changed its nesting from group to single/,
    ],
    [{ attributes: { Upper: { type: "string", optional: true } } }, /do not load yet.*Upper.*invalid name/s],
  ])("tells what tfsmith cannot say", async (block, message) => {
    const { report, agrees } = await port(printed({ resource_schemas: { cloud_a: { block } } }));
    expect([report, agrees]).toEqual([expect.stringMatching(message), false]);
  });

  test.each([
    [printed(cloud), { "src/provider.ts": "mine" }, /Nothing was written.*provider\.ts/],
    [printed({ functions: { "../../escape": { return_type: "bool" } } }), {}, /cannot be the name/],
    [printed({ resource_schemas: { a_b: {}, c_d: {} } }), {}, /start with "a", "c"/],
    [printed({ resource_schemas: { cloud_a: { version: 1e9 } } }), {}, /version above 1000/],
    [schemaText(saveSchema(defineProvider({ name: "cloud" }))), {}, /is from `tfsmith schema`/],
  ])("refuses what it cannot port, and writes nothing (%#)", async (text, files, message) => {
    const running = port(text, files);
    await expect(running).rejects.toThrow(message);
    const left = readdirSync(running.folder, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    expect(left).toHaveLength(1 + Object.keys(files).length);
  });
});

describe("tfsmith diff, on a resource of SDKv2", () => {
  const go = printed({ resource_schemas: { cloud_2fa: cloud.resource_schemas.cloud_2fa } });
  const portWith = (options, plan = []) => {
    const resource = thing({
      attributes: { id: attr.optionalComputed(t.string), zone: attr.optional(t.string) },
      blocks: {
        rule: block.set({ attributes: { port: attr.optional(t.number) } }, { minItems: 1, maxItems: 3, plan }),
      },
      timeouts: { create: "1m", default: "1m" },
      ...options,
    });
    return schemaText(saveSchema(defineProvider({ name: "cloud", resources: { "2fa": resource } })));
  };
  const marked = portWith({ portedFrom: "sdkv2" }, [requiresReplace()]);

  test("breaks where a stored zero would force replacement", async () => {
    const { report, breaking } = await diff(go, portWith({}, [requiresReplace()]));
    expect(report).toMatch(/^1 breaking change:\n {2}resource cloud_2fa: rule\[\*\]\.port may be stored as a zero/);
    expect(breaking).toBe(true);
  });

  test("only asks for a check where it would update", async () => {
    const { report, breaking } = await diff(go, portWith({}));
    expect([report, breaking]).toEqual([expect.stringMatching(/To check:\n.*looks like a resource of SDKv2/), false]);
  });

  test("is content with portedFrom, and breaks if a later release drops it", async () => {
    expect((await diff(go, marked)).report).not.toMatch(/SDKv2|zero/);
    expect((await diff(portWith({ portedFrom: "sdkv2" }), portWith({}))).report).toMatch(
      /^2 breaking.*\n.*id is now unknown.*\n.*was ported from SDKv2/,
    );
  });
});
