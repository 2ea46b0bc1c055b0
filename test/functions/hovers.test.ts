import { fileURLToPath } from "node:url";
import ts from "typescript-5";
import { expect, test } from "vitest";

const SOURCE = `
import { defineFunction, param } from "../../runtime/index.js";
import { t } from "../../runtime/values/types/t.js";
const label = defineFunction({
  parameters: [
    param(t.string, { allowNull: true }),
    param(t.list(t.int32), { allowUnknown: true }),
    param(t.object({ port: t.optional(t.int32, 80) }), { default: null }),
  ],
  variadic: param(t.enum(["a", "b"])),
  returns: t.map(t.string),
  run: (text, list, options, ...rest) => ({}),
});
const short = defineFunction({ variadic: param(t.string, { allowNull: true }), returns: t.bool, run: () => true });
const prefix = param(t.string, { allowNull: true });`;

test("hovers show plain types, not the aliases that build them", () => {
  const path = fileURLToPath(new URL("hovered.ts", import.meta.url)).replaceAll("\\", "/");
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? SOURCE : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const checker = program.getTypeChecker();
  const hovers: Record<string, string> = {};
  const visit = (node: ts.Node): void => {
    if (ts.isParameter(node) || ts.isVariableDeclaration(node)) {
      const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
      hovers[(node.name as ts.Identifier).text] = checker.typeToString(
        checker.getTypeAtLocation(node),
        undefined,
        flags,
      );
    }
    ts.forEachChild(node, visit);
  };
  visit(program.getSourceFile(path) as ts.SourceFile);
  expect(hovers).toEqual({
    text: "string | null",
    list: "Unknown | readonly (number | Unknown)[]",
    options: "{ readonly port: number; } | null",
    rest: '("a" | "b")[]',
    prefix: "Param<string | null, string>",
    short: "ProviderFunction<(string | Unknown | null)[], boolean>",
    label: expect.not.stringMatching(/Given|Argument|Part|Omittable|Flat|Infer/),
  });
});
