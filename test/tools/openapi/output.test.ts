import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { schemaIn } from "../../../runtime/tools/openapi/output/verdict.js";
import { loadProvider } from "../../../runtime/tools/shared/load-provider.js";
import { folderWith, ROOT, tfsmith, writeFiles } from "../../cli/command-line.js";
import { compile } from "../../types/compilers.js";
import { collection, describing, filesIn, generate, listOf, object, squeezed, text, whole } from "./descriptions.js";

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must not become one
const NASTY = "*/ `${process.exit(9)}` \"'\\ \u202e \u001b[2J </script> v.x( 日本語";
const NAMES = ["__proto__", "constructor", "a b", "a_b", "A-B", "1st", "", "toString", NASTY];
const ODD = describing(
  {
    ...collection("/things", {
      ...object({
        ...Object.fromEntries(NAMES.map((name) => [name, { ...text, description: NASTY, default: NASTY }])),
        choice: { enum: [NASTY, "b"] },
        pattern: { ...text, pattern: "^/[/]x\\/\"'$" },
        ports: listOf({ ...whole, enum: Array.from({ length: 60 }, (_, at) => at * 1000) }),
        rules: listOf(object({ port: { ...whole, format: "int32", enum: [1, 2] }, extra: {} }, ["port"])),
      }),
      description: `${NASTY}\nline`,
    }),
    ...Object.assign(
      {},
      ...["/../../up", "/class", "/con", "/things/{id}/servers", '/"`$(x)', "/api"].map((path) =>
        collection(path, object({ name: text }), { key: "key" }),
      ),
    ),
  },
  {},
  {
    info: { title: NASTY },
    components: {
      securitySchemes: {
        a: { type: "apiKey", in: "header", name: NASTY },
        b: { type: "http", scheme: "basic" },
        c: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/t" } } },
      },
    },
  },
);

const CORRECTIONS = `import { equivalence, v } from "tfsmith";
import type { Corrections } from "tfsmith/http";
import type { Handlers } from "./handlers.js";

export const corrections = {
  gone: [403, 404],
  resources: {
    up: { omit: true },
    class: {
      name: "course",
      update: null,
      attributes: {
        name: { name: "title", equivalent: equivalence.caseInsensitive, validators: [v.length({ max: 9 })] },
        seatCount: { type: "int64", default: 3, replace: true },
        teachers: { type: "set", ignoreAdded: (who: string) => who.startsWith("bot") },
      },
    },
  },
} satisfies Corrections;

export const handlers: Handlers = {
  course: (generated) => ({ delete: (context) => context.state.title === "kept" || generated.delete(context) }),
};
`;

test("whatever a description says stays text, in code that compiles, passes Biome and loads", async () => {
  const [plain, corrected] = [await generate(ODD), await generate(ODD, CORRECTIONS)];
  const project = folderWith({
    ...Object.fromEntries(
      Object.entries({ plain, corrected }).flatMap(([name, { files }]) =>
        Object.entries(files).map(([path, code]) => [`${name}/${path}`, code]),
      ),
    ),
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ extends: `${ROOT}tsconfig.json`, include: ["**/*.ts"] }),
    "biome.json": JSON.stringify({ formatter: { indentStyle: "space", lineWidth: 120 } }),
  });
  symlinkSync(`${ROOT}node_modules`, join(project, "node_modules"));
  expect(compile("typescript", project)).toEqual({ status: 0, output: "" });
  const biome = spawnSync(
    process.execPath,
    [`${ROOT}node_modules/@biomejs/biome/bin/biome`, "check", "--error-on-warnings", "plain", "corrected"],
    { cwd: project, encoding: "utf8" },
  );
  expect(biome.status, biome.stderr).toBe(0);

  for (const path of Object.keys(plain.files)) expect(path).toMatch(/^([a-z-]+[\\/])?[a-z\d-]+(\.test)?\.ts$/);
  expect(plain.report).not.toMatch(/[^\P{C}\n]/u);
  expect((await loadProvider(join(plain.out, "main.ts"))).options.description).toBe(
    NASTY.replace("\u202e \u001b[2J ", ""),
  );

  const course = squeezed(corrected.files["resources/course.ts"]);
  for (const part of [
    "equivalent: equivalence.caseInsensitive, validators: corrections.resources.class.attributes.name.validators",
    "seat_count: attr.optional(t.int64, { default: 3, plan: [requiresReplace()] })",
    'title: { name: "name"',
    "...handlers.course?.(api.handlers)",
  ])
    expect(course).toContain(part);
  expect(course).not.toContain("update:");
  expect(corrected.files["corrections.ts"]).toBe(CORRECTIONS);
  expect(await schemaIn(corrected.out)).not.toContain("acme_up");
});

const withFields = (fields: object, more = {}) =>
  describing({ ...collection("/things", object(fields, Object.keys(fields))), ...more });

test.each([
  ["resources: { thng: {} }", 'corrections.resources.thng is not found in the description. Did you mean "thing"?'],
  ["resources: { thing: { attributes: { nme: {} } } }", 'attributes.nme is not an attribute. Did you mean "name"?'],
  ["resources: { thing: { attributes: { name: { replaces: true } } } }", 'Unrecognized key: "replaces"'],
  ['resources: { thing: { update: "PUT /things/{id}" } }', "update is not an operation of the description"],
  ["resources: { thing: { attributes: { id: { omit: true } } } }", "cannot be left out, since a path needs it"],
  ['resources: { thing: { name: "../x" } }', "use lower-case letters"],
  ['only: ["other"]', 'only has "other"'],
  ["only: [", "failed as it loaded"],
])("a mistake in the corrections is named: %s", async (inside, message) => {
  await expect(generate(withFields({ name: text }), `export const corrections = { ${inside} };`)).rejects.toThrow(
    message,
  );
});

test("corrections add a resource from operations that the paths do not group", async () => {
  const { "/things": list, "/things/{id}": item } = collection("/things", object({ name: text }));
  const paths = {
    "/make": { post: list.post },
    "/show/{ref}": { get: item.get },
    "/drop/{ref}": { post: item.delete },
  };
  const thing = { create: "POST /make", read: "GET /show/{ref}", delete: "POST /drop/{ref}", key: "id" };
  const { files } = await generate(
    describing(paths),
    `export const corrections = ${JSON.stringify({ resources: { thing } })};`,
  );
  expect(squeezed(files["resources/thing.ts"])).toContain('read: "GET /show/{id}", delete: "POST /drop/{id}"');
});

test("readAs may name a sibling as Terraform spells it", async () => {
  const paths = collection("/things", object({ value: text }), { read: object({ id: text, shownValue: text }) });
  const thing = { attributes: { value: { readAs: "shown_value" } } };
  const { files } = await generate(
    describing(paths),
    `export const corrections = ${JSON.stringify({ resources: { thing } })};`,
  );
  expect(files["resources/thing.ts"]).toContain('readAs: "shownValue"');
});

test("generating again gives diff's verdict, removes what is stale, and loses no edit", async () => {
  const { out, files } = await generate(withFields({ name: text }, collection("/olds", object({ a: text }))));
  const again = (options = {}) => generate(withFields({ name: text, size: whole }), undefined, { out, ...options });
  const mine = { "corrections.ts": `${files["corrections.ts"]}// mine\n`, "resources/mine.ts": "export {};\n" };
  writeFiles(out, {
    ...mine,
    "main.ts": files["main.ts"].replaceAll("\n", "\r\n"),
    "resources/old.ts": `${files["resources/old.ts"]}// note\n`,
  });
  const before = filesIn(out);
  await expect(again()).rejects.toThrow("resources/old.ts was edited");
  expect(filesIn(out)).toEqual(before);

  const forced = await again({ force: true });
  expect(forced.report).toMatch(/breaking changes:.*acme_old.*size/s);
  expect(forced.files).toMatchObject(mine);
  expect(Object.keys(forced.files).filter((path) => path.includes("old"))).toEqual([]);
  expect((await again()).report).toContain("is up to date");
  await expect(generate(ODD, undefined, { out: folderWith({ "main.ts": "// theirs" }) })).rejects.toThrow(
    "main.ts was not generated",
  );
});

test("tfsmith new --openapi writes a project around the provider, or nothing", async () => {
  const folder = folderWith({ "api.json": JSON.stringify(withFields({ name: text })), "bad.json": "{}" });
  expect(await tfsmith(["new", "acme", "--openapi", "bad.json"], folder)).toMatchObject({ exitCode: 1 });
  expect(existsSync(join(folder, "acme"))).toBe(false);
  expect(await tfsmith(["new", "acme", "--openapi", "api.json"], folder)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("acme_thing"),
  });
  expect(filesIn(join(folder, "acme/src"))).toEqual((await generate(withFields({ name: text }))).files);
  expect(existsSync(join(folder, "acme/test"))).toBe(false);
  expect(readFileSync(join(folder, "acme/README.md"), "utf8")).toContain("ACME_TEST_ENDPOINT");
});
