import { join } from "node:path";
import { attr, block, defineAction, defineDataSource, defineProvider, defineProviderConfig, nested, t } from "tfsmith";
import { workspace } from "tfsmith/testing";
import { expect, test, vi } from "vitest";
import { buildProvider } from "../../runtime/tools/packaging/build/build-provider.js";
import { unusableNames } from "../../runtime/tools/packaging/build/unusable-names.js";
import { releaseProvider } from "../../runtime/tools/packaging/release/release-provider.js";
import { folderWith } from "../cli/command-line.js";
import { thing } from "../setup/thing.js";

const attributes = { a: attr.optional(t.string) };
const inner = block.list({ attributes });
const withResource = (options, name = "test") => defineProvider({ name, resources: { thing: thing(options) } });
const validates = (provider, text) =>
  workspace(provider, async (w) => {
    w.write(text);
    return (await w.run(["validate"])).exitCode === 0;
  });
const resource = (body) => `resource "test_thing" "a" {\n${body}\n}`;

test.each([
  ['"locals" of the resource type test_thing', { blocks: { locals: inner } }, 'locals { a = "" }'],
  ['"_" of the resource type test_thing', { blocks: { _: inner } }, '_ { a = "" }'],
  ['"dynamic" of the resource type test_thing', { blocks: { dynamic: inner } }, 'dynamic { a = "" }'],
  ['"b.dynamic" of', { blocks: { b: block.list({ blocks: { dynamic: inner } }) } }, 'b {\ndynamic { a = "" }\n}'],
])("the block %s is reported, and the CLI does refuse it", async (place, options, body) => {
  const provider = withResource(options);
  expect(unusableNames(provider)).toEqual([expect.stringContaining(`The CLI takes the block ${place}`)]);
  expect(await validates(provider, resource(body))).toBe(false);
});

test("those names are not reported where the CLI takes them", async () => {
  const provider = withResource({
    attributes: { locals: attributes.a, dynamic: attr.optional(nested.list(attributes)), _: attributes.a },
    blocks: { content: block.list({ blocks: { locals: inner, _: inner, lifecycle: inner } }) },
  });
  expect(unusableNames(provider)).toEqual([]);
  const body = 'locals = ""\ndynamic = []\n_ = ""\ncontent {\nlocals {}\n_ { a = "" }\nlifecycle {}\n}';
  expect(await validates(provider, resource(body))).toBe(true);
});

test("every kind is looked at", () => {
  const provider = defineProvider({
    name: "test",
    providerConfig: defineProviderConfig({ blocks: { _: inner }, configure() {} }),
    dataSources: { data: () => defineDataSource({ blocks: { locals: inner }, read: () => ({}) }) },
    actions: { act: defineAction({ blocks: { locals: inner, dynamic: inner }, invoke() {} }) },
  });
  expect(unusableNames(provider).map((text) => /block (.*) for/.exec(text)[1])).toEqual([
    '"_" of the provider',
    '"locals" of the data source test_data',
    '"dynamic" of the action test_act',
  ]);
});

test("a provider called terraform-x is reported by build and by release, and the CLI does refuse it", async () => {
  expect(await validates(defineProvider({ name: "terraform-x" }), "")).toBe(false);
  const source = 'import { defineProvider, serve } from "tfsmith"; serve(defineProvider({ name: "terraform-x" }));';
  const options = { entry: join(folderWith({ "main.ts": source }), "main.ts"), out: folderWith(), progress: vi.fn() };
  await buildProvider(options);
  const release = { ...options, version: "1.0.0", from: folderWith(), targets: ["linux_amd64"] };
  await expect(releaseProvider(release)).rejects.toThrow("There is no");
  const warning = [expect.stringContaining('takes no provider whose name starts with "terraform-"')];
  expect(options.progress.mock.calls).toEqual([warning, warning]);
});
