import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { attr, block, defineFunction, defineProvider, nested, param, t } from "tfsmith";
import { workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { diffFiles } from "../../runtime/tools/schema-diff/diff-files.js";
import { saveSchema } from "../../runtime/tools/schema-diff/save-schema.js";
import { schemaText } from "../../runtime/tools/schema-diff/schema-file.js";
import { sample } from "../cli/docs-sample.js";
import { thing } from "../setup/thing.js";

const { options } = sample;
const server = options.resources.server.options;
const { extra: _, ...attributes } = server.attributes;

const changed = thing({
  ...server,
  version: 2,
  upgrades: { ...server.upgrades, 1: (stored) => stored },
  identity: { attributes: { name: t.string, zone: t.string } },
  attributes: {
    ...attributes,
    tier: attr.optional(t.string),
    tags: attr.optional(t.map(t.string), { default: {}, sensitive: true }),
    disks: attr.optional(nested.set({ mount: attr.required(t.string) })),
  },
  blocks: {
    ...server.blocks,
    user: block.set({ attributes: { login: attr.required(t.bool) } }, { minItems: 1, maxItems: 2 }),
  },
});

const next = defineProvider({
  ...options,
  resources: { server: changed },
  listResources: {
    server: {
      ...options.listResources.server,
      options: { ...options.listResources.server.options, resource: changed },
    },
  },
  functions: {
    ...options.functions,
    pad: defineFunction({ parameters: [param(t.string, { name: "text" })], returns: t.string, run: (text) => text }),
  },
});

const printed = (provider) => workspace(provider, async (w) => (await w.run(["providers", "schema", "-json"])).stdout);

test("diff reads what the CLI prints, alone and beside a file from tfsmith schema", () =>
  workspace(sample, async ({ directory, cli }) => {
    const save = (name, content) => {
      writeFileSync(join(directory, name), content);
      return join(directory, name);
    };
    const oldCli = save("old-cli.json", Buffer.from(`\ufeff${await printed(sample)}`, "utf16le"));
    const nextCli = save("next-cli.json", await printed(next));
    const oldOwn = save("old.json", schemaText(saveSchema(sample)));
    const nextOwn = save("next.json", schemaText(saveSchema(next)));

    expect((await diffFiles([oldCli, oldOwn])).report).toMatch(
      /^No breaking changes found.\n\nThe output of .* not judged/,
    );
    expect(await diffFiles([oldOwn, oldCli])).toMatchObject({ breaking: false });

    const breaks = [
      "function pad now takes at most 1 argument.",
      "function pad, argument 1 (text) no longer takes null.",
      "resource demo_note was removed.",
      "resource demo_server: disks changed its nesting from list to set.",
      "resource demo_server: extra was removed.",
      "resource demo_server: tags is now sensitive, so an output that uses it must be too.",
      "resource demo_server: tier is no longer computed.",
      "resource demo_server: user now allows at most 2 blocks.",
      "resource demo_server: user[*].login changed its type from string to bool.",
      ...(cli.atLeast("1.12") ? ["resource demo_server, identity: zone is now required for an import."] : []),
    ];
    for (const pair of [
      [oldCli, nextCli],
      [oldCli, nextOwn],
      [oldOwn, nextCli],
    ]) {
      const { report, breaking } = await diffFiles(pair);
      expect(report.split("\n\n")[0].split("\n  ").slice(1)).toEqual(breaks);
      expect(report.includes("Check that it can upgrade")).toBe(pair[1] === nextCli);
      expect(breaking).toBe(true);
    }
  }));
