import { stripVTControlCharacters } from "node:util";
import ts from "typescript-5";
import { beforeAll, describe, expect, test } from "vitest";
import { COMPILERS, compile, ROOT } from "./compilers.js";
import { IMPORTS, MISTAKES } from "./mistakes-cases.js";
import { scratchProject } from "./scratch-project.js";

const cases = Object.entries(MISTAKES).map(([name, { code, says }], index) => {
  const text = `${IMPORTS}\n${code}`;
  const line = text.split("\n").findIndex((each) => each.endsWith("// here")) + 1;
  return { name, says, text, line, file: `mistake-${index}.ts` };
});
const project = scratchProject(Object.fromEntries(cases.map(({ file, text }) => [file, text])));

describe.each(COMPILERS)("%s", (compiler) => {
  let errors: string[];
  beforeAll(() => {
    // Only the pretty form has the hints that an editor shows.
    const { output } = compile(compiler, project, "--pretty", "true");
    errors = stripVTControlCharacters(output).split(/^(?=\S+:\d+:\d+ - error)/m);
  });

  test.each(cases)("$name gives one short error, on its line", ({ file, line, says }) => {
    const own = errors.filter((error) => error.split(" ", 1)[0].includes(file));
    expect(own).toEqual([expect.stringContaining(`${file}:${line}:`)]);
    const [message] = own[0].split("\n\n");
    expect(message.split("\n").length).toBeLessThanOrEqual(7);
    // The numbered lines quote the source, which may hold the same words.
    for (const words of says) expect(own[0].replace(/^ *\d+ .*$/gm, "")).toContain(words);
  });
});

test("hovers show plain types, not the aliases that build them", () => {
  const path = `${ROOT}test/types/hovered.ts`.replaceAll("\\", "/");
  const source = `
    import { attr, block, defineResource, t } from "../../runtime/index.js";
    const server = defineResource({
      attributes: { id: attr.computed(t.string) },
      blocks: { user: block.set({ attributes: { login: attr.optional(t.string) } }) },
      create({ planned, config }) { throw new Error(); },
      read: ({ state }) => state,
      delete(context) {},
    });`;
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? source : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const checker = program.getTypeChecker();
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const hovers = {};
  const visit = (node) => {
    if (
      ts.isBindingElement(node) ||
      (ts.isParameter(node) && ts.isIdentifier(node.name)) ||
      ts.isVariableDeclaration(node)
    )
      hovers[node.name.text] = checker.typeToString(checker.getTypeAtLocation(node), undefined, flags);
    ts.forEachChild(node, visit);
  };
  visit(program.getSourceFile(path));
  const user = "readonly user: readonly { readonly login: string | null; }[];";
  expect(hovers).toEqual({
    planned: `{ readonly id: string | Unknown; ${user} }`,
    config: `{ ${user} }`,
    state: `{ readonly id: string; ${user} }`,
    context: expect.stringContaining(
      `{ readonly state: { readonly id: string; ${user} }; readonly privateState: PrivateState;`,
    ),
    server:
      'Resource<{ id: Attribute<Scalar<string, string>, "computed", "plain">; user: Block<"set", ' +
      '{ login: Attribute<Scalar<string, string>, "optional", "plain">; }, false>; }, NoProviderConfig, never>',
  });
});
