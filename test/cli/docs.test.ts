import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { attr, block, defineProvider, defineProviderConfig, fromEnv, fromProvider, nested, t, v } from "tfsmith";
import { afterAll, describe, expect, test, vi } from "vitest";
import { parse as parseYaml } from "yaml";
import { netkit } from "../../provider-example/provider.js";
import { providerModel } from "../../runtime/provider/provider-model.js";
import { Examples } from "../../runtime/tools/docs/examples.js";
import { generateDocs } from "../../runtime/tools/docs/generate-docs.js";
import { renderPages } from "../../runtime/tools/docs/pages.js";
import { saveSchema } from "../../runtime/tools/schema-diff/save-schema.js";
import { schemaText } from "../../runtime/tools/schema-diff/schema-file.js";
import { thing } from "../setup/thing.js";
import { sample } from "./docs-sample.js";

const scratch = mkdtempSync(join(tmpdir(), "tfsmith-docs-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function folder(files = {}) {
  const root = mkdtempSync(join(scratch, "f"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

const markdown = new MarkdownIt({ html: true });
const render = (provider, examples) => renderPages(providerModel(provider), new Examples(examples));
const providerOf = (options) => defineProvider({ name: "p", resources: { r: thing(options) } });
const pageOf = async (options, examples) => (await render(providerOf(options), examples)).pages.get("resources/r.md");
const split = (page) => /^---\n(.*?)\n---\n(.*)$/s.exec(page).slice(1);

async function generate(provider, options) {
  const lines = [];
  await generateDocs(provider, { ...options, progress: (line) => lines.push(line) });
  return lines;
}

test("netkit's docs are current; `npm run docs` writes them", async () => {
  const [out, examples] = ["docs", "examples"].map((name) =>
    fileURLToPath(new URL(`../../provider-example/${name}`, import.meta.url)),
  );
  expect(await generate(netkit, { out, examples, check: true })).toEqual([
    expect.stringMatching(/^\d+ generated pages/),
  ]);
});

test("a page gives an import id's form, a default from the provider, an old name and a choice of shapes", async () => {
  const providerConfig = defineProviderConfig({ attributes: { project: attr.required(t.string) }, configure() {} });
  const attributes = {
    project: attr.optional(t.string, { default: fromProvider(providerConfig, "project") }),
    title: attr.required(t.string, { renamedFrom: "name" }),
    target: attr.optional(nested.oneOf("type", { file: {}, pipe: {} })),
    tags: attr.optional(t.map(t.string), { ignoreAdded: true }),
  };
  const r = thing({ providerConfig, attributes, import: "{project}/{title...}" });
  const page = (await render(defineProvider({ name: "p", providerConfig, resources: { r } }))).pages.get(
    "resources/r.md",
  );
  expect(page).toContain("terraform import p_r.example '<project>/<title>'");
  expect(page).toContain("Defaults to the provider's `project`.");
  expect(page).toContain("### Required\n\n- `title` (String)");
  expect(page).toContain("Its earlier name, `name`, still works but is deprecated.");
  expect(page).toContain("Set exactly one of its attributes.");
  expect(page).toContain("What the server adds to it is left alone.");
});

describe("the pages", async () => {
  const { pages } = await render(sample);

  test("follow the registry's layout", () => {
    expect(Object.fromEntries([...pages].map(([path, page]) => [path, parseYaml(split(page)[0]).page_title]))).toEqual({
      "index.md": "demo Provider",
      "functions/pad.md": "pad Function - demo",
      "functions/pick.md": "pick Function - demo",
      "resources/note.md": "demo_note Resource - demo",
      "resources/server.md": "demo_server Resource - demo",
      "data-sources/image.md": "demo_image Data Source - demo",
      "ephemeral-resources/token.md": "demo_token Ephemeral Resource - demo",
      "list-resources/server.md": "demo_server List Resource - demo",
      "actions/reboot.md": "demo_reboot Action - demo",
    });
  });

  // biome-ignore format: one case a line
  test.each([
    ["index.md", "Runs **machines**."],
    ["index.md", '`region` (String) Defaults to the environment variable `DEMO_REGION`, or else `"north"`.'],
    ["index.md", "(`provider_meta`)\n\n### Optional\n\n- `team` (String)"],
    ["functions/pad.md", 'pad(text string, width number = 8, fill string = " ") string'],
    ["functions/pad.md", "`width` (32-bit Integer, Optional) Defaults to `8`. Must be at least 0."],
    ["functions/pick.md", "pick(choices ...list(object({side = optional(string)}))) tuple([bool, any])"],
    ["functions/pick.md", '  - `side` (String, Optional) One of `"left"`, `"right"`. Defaults to `"left"`.'],
    ["resources/note.md", "~> **Deprecated:** Use demo_server."],
    ["resources/note.md", "This resource cannot be imported."],
    ["resources/server.md", "### Required\n\n- `name` (String) Its name. Letter case is ignored. Changing it replaces the resource."],
    ["resources/server.md", "Must be between 1 and 64. Changing it replaces the resource if it shrinks."],
    ["resources/server.md", '`tier` (String) One of `"ssd"`, `"hdd"`. Defaults to `"ssd"`.'],
    ["resources/server.md", 'Defaults to `{ a = "1", b = "2" }`.'],
    ["resources/server.md", "`zone` (String, Deprecated) **Deprecated:** Use regions."],
    ["resources/server.md", "(String, Write-only) An update sends it only when `size` changes."],
    ["resources/server.md", "`user` (Block Set, Min: 1, Max: 3)"],
    ["resources/server.md", "`disks` (Attributes List) Elements are identified by `mount`."],
    ["resources/server.md", "`disks.limits`\n\nOptional:\n\n- `iops` (64-bit Integer) Defaults to `9007199254740993`."],
    ["resources/server.md", "### Read-Only\n\n- `serial` (String) Once set, it does not change."],
    ["resources/server.md", `as a whole:\n\n- ${v.atLeastOneOf("tier", "disks").description}`],
    ["resources/server.md", "10m by default"],
    ["resources/server.md", "terraform import demo_server.example '<id>'"],
    ["resources/server.md", '  identity = {\n    name = "<name>"\n    zone = "<zone>"\n  }'],
    ["resources/server.md", "- `name` (String, Required)\n- `zone` (String, Optional)"],
    ["resources/server.md", "- `null_resource` of `hashicorp/null`"],
    ["actions/reboot.md", "`force` (Boolean) Defaults to `false`."],
  ])("%s holds %j", (path, text) => expect(pages.get(path)).toContain(text));

  test("link to each nested schema", () => {
    const all = (pattern) => [...pages.get("resources/server.md").matchAll(pattern)].map(([, name]) => name).sort();
    expect(all(/<a id="(.*?)">/g)).toHaveLength(6);
    expect(all(/\]\(#(.*?)\)/g)).toEqual(all(/<a id="(.*?)">/g));
  });
});

test("neither pages nor schemas hold a secret, or anything from this machine", async () => {
  vi.stubEnv("TFSMITH_DOCS_TEST", "hunter2");
  const secret = { default: "hunter2", sensitive: true };
  const open = { a: attr.optional(t.string, { default: "hunter2" }) };
  const options = {
    attributes: {
      own: attr.optional(t.string, secret),
      fallback: attr.optional(t.string, { ...secret, default: fromEnv("UNSET", "hunter2") }),
      variable: attr.optional(t.string, { default: fromEnv("TFSMITH_DOCS_TEST") }),
      called: attr.optional(t.string, { default: () => "hunter2" }),
      part: attr.optional(t.map(t.sensitive(t.string)), { default: { a: "hunter2" } }),
      keys: attr.optional(t.map(t.bool), { ...secret, default: { hunter2: true } }),
      parent: attr.optional(nested.list({ deeper: attr.optional(nested.single(open)) }), { sensitive: true }),
      child: attr.optional(nested.single({ a: attr.optional(t.string, { sensitive: true }) }), {
        default: { a: "hunter2" },
      }),
    },
    blocks: { around: block.list({ attributes: open }, { sensitive: true }) },
  };
  const page = await pageOf(options);
  expect(page + schemaText(saveSchema(providerOf(options)))).not.toContain("hunter2");
  expect(page.match(/a sensitive value/g)).toHaveLength(7);
  vi.unstubAllEnvs();
});

test("plain text stays text, in Markdown and in front matter", async () => {
  const marks = [..."\\`*_[]()<>&#+-=!|~$:\"'.1a \n"];
  const pieces = [...marks, "\n\n", "\r\n", "---", "```", "<b>", "&amp;", "    ", "1. ", "->", "\u0085", "\u2028", "é"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => `${parts.join("")}z.`);
  const squeeze = (text) => text.replace(/[\s\u0085]+/g, " ").trim();
  const property = fc.asyncProperty(texts, async (text) => {
    const x = attr.optional(t.string, { description: text, deprecated: text, default: text });
    const [front, body] = split(await pageOf({ description: text, attributes: { x } }));
    expect(parseYaml(front).description).toBe(squeeze(text.trim().split(/\n\s*\n/)[0]));
    const tokens = markdown.parse(body, {});
    const inline = tokens.flatMap((token) => token.children ?? []);
    const opened = [...tokens, ...inline].filter(
      ({ type }) => !/^(text|softbreak|inline|paragraph_open)$|_close$/.test(type),
    );
    expect(opened.map(({ tag, content }) => tag || content.slice(0, 4)).join(" ")).toBe(
      "<!-- h1 h2 h3 ul li h2 code strong code",
    );
    const shown = squeeze(tokens.map((token) => token.children?.map((part) => part.content || " ").join("")).join(" "));
    expect(shown).toContain(`(Resource) ${squeeze(text)} Schema`);
    expect(shown).toContain(`Deprecated) ${squeeze(text)} Deprecated:`);
  });
  await fc.assert(property, { seed: 8, numRuns: 500 });
});

test("a rule's sentence keeps its code spans, and nothing else", async () => {
  const x = attr.optional(t.string, {
    validators: [v.matches(/^`[*_]+`$/), v.check(() => true, "must be <b> or *c* or `")],
  });
  expect(markdown.render(await pageOf({ attributes: { x } }))).toContain(
    "Must match <code>/^`[*_]+`$/</code>. Must be &lt;b&gt; or *c* or `.</li>",
  );
});

describe("examples", () => {
  const hcl = "x = <<EOT\n```\né ````\nEOT";
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const fences = (page) => markdown.parse(page, {}).flatMap(({ type, content }) => (type === "fence" ? content : []));

  test.each([
    ["as they are", hcl],
    ["with a byte order mark, CRLF and blank lines", `\ufeff\r\n${hcl.replaceAll("\n", "\r\n")}\r\n\r\n`],
    ["in UTF-16", utf16(`\ufeff${hcl}`)],
    ["in UTF-16 with no mark", utf16(hcl)],
    ["in big-endian UTF-16", utf16(`\ufeff${hcl}`).swap16()],
  ])("are shown %s", async (_, content) => {
    expect(fences(await pageOf({}, folder({ "resources/p_r/resource.tf": content })))).toEqual([`${hcl}\n`]);
  });

  test("in another encoding are refused by name", async () => {
    const examples = folder({ "resources/p_r/resource.tf": Buffer.from(hcl, "latin1") });
    await expect(pageOf({}, examples)).rejects.toThrow(/resource\.tf is not text in UTF-8 or UTF-16/);
  });

  test("are found for every kind, in any letter case, and strays are named", async () => {
    const files = [
      "provider/provider.tf",
      "functions/pad/function.tf",
      "resources/demo_server/resource.tf",
      "resources/demo_server/resource-big.tf",
      "resources/demo_server/import.sh",
      "resources/demo_server/import-by-string-id.tf",
      "resources/demo_server/import-by-identity.tf",
      "Data-Sources/Demo_Image/Data-Source.TF",
      "ephemeral-resources/demo_token/ephemeral-resource.tf",
      "list-resources/demo_server/list-resource.tfquery.hcl",
      "actions/demo_reboot/action.tf",
    ];
    const others = ["resources/demo_server/variables.tf", "resources/demo_sever/resource.tf", "resources/README.md"];
    const { pages, warnings } = await render(
      sample,
      folder(Object.fromEntries([...files, ...others].map((name) => [name, name]))),
    );
    const shown = [...pages.values()].flatMap(fences).filter((text) => text.includes("/"));
    expect(shown).toEqual(files.map((name) => `${name}\n`));
    expect(warnings).toEqual([
      expect.stringMatching(/demo_sever belong to no resource type. Did you mean "demo_server"/),
    ]);
  });

  test("must exist if they are named", async () => {
    await expect(generate(sample, { out: folder(), examples: join(scratch, "none") })).rejects.toThrow(
      /does not exist/,
    );
  });
});

test("a page that the registry would cut off gets a warning", async () => {
  const { warnings } = await render(providerOf({ description: "long ".repeat(60_000) }));
  expect(warnings).toEqual([expect.stringContaining("500 kB of resources/r.md")]);
});

test("--check lists what writing mends, and hand-written pages survive both", async () => {
  const own = { "guides/start.md": "# Start", "resources/own.md": "# Own", "index.md": Buffer.from("é", "latin1") };
  const out = folder(own);
  const read = (name) => readFileSync(join(out, name), "utf8");
  expect(await generate(sample, { out })).toContainEqual(expect.stringMatching(/^Kept .*index\.md/));
  writeFileSync(join(out, "functions/pad.md"), `\ufeff${read("functions/pad.md").replaceAll("\n", "\r\n")}`);
  writeFileSync(join(out, "guides/copy.md"), read("resources/note.md"));
  await generate(sample, { out, check: true });

  writeFileSync(join(out, "resources/gone.md"), read("resources/note.md"));
  writeFileSync(join(out, "resources/note.md"), `edited\n${read("resources/note.md")}`);
  rmSync(join(out, "actions"), { recursive: true });
  const listing = readdirSync(out, { recursive: true });
  const error = await generate(sample, { out, check: true }).catch((thrown) => thrown);
  expect(error.message.split("\n").slice(1, -1)).toEqual([
    `  left over: ${join(out, "resources/gone.md")}`,
    `  stale: ${join(out, "resources/note.md")}`,
    `  missing: ${join(out, "actions/reboot.md")}`,
  ]);
  expect(readdirSync(out, { recursive: true })).toEqual(listing);
  expect(read("resources/note.md")).toContain("edited");

  await generate(sample, { out });
  await generate(sample, { out, check: true });
  expect(["resources/gone.md", "guides/copy.md"].map((name) => existsSync(join(out, name)))).toEqual([false, true]);
  for (const [name, content] of Object.entries(own))
    expect(readFileSync(join(out, name))).toEqual(Buffer.from(content));
});

test("a page with no example of the author's has the least that users must write, and no control character", async () => {
  const page = await pageOf({
    description: "Red\u001b[31m \u202eevil\u0000.",
    attributes: {
      name: attr.required(t.string),
      size: attr.required(t.int64, { validators: [v.between(8, 64)] }),
      zones: attr.required(t.list(t.string), { validators: [v.each(v.oneOf(["a", "b"]))] }),
      password: attr.required(t.string, { sensitive: true }),
      note: attr.optional(t.string),
      rules: attr.required(nested.list({ on: attr.required(t.bool), note: attr.optional(t.string) })),
    },
  });
  const lines = [
    'name     = "<name>"',
    "size     = 8",
    'zones    = ["a"]',
    "password = var.password",
    "rules = [{",
    "  on = true",
    "}]",
  ];
  expect(page).toContain(
    `\`\`\`terraform\nresource "p_r" "example" {\n${lines.map((line) => `  ${line}\n`).join("")}}\n\`\`\``,
  );
  expect(page).not.toMatch(/[^\P{C}\n]/u);
});
