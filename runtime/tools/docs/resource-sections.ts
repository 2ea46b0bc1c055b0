import { showImportId } from "../../resources/managed/import-id.js";
import type { IdentityModel, ResourceModel } from "../../resources/shared/model.js";
import { blockText, quote } from "../../testing/hcl/syntax.js";
import { code } from "../../validators/wording.js";
import { formatType } from "../../values/types/terraform-type.js";
import { terraformType } from "../../values/types/type-node.js";
import type { Examples } from "./examples.js";
import { fenced, item, section } from "./markdown.js";
import { typeFacts, typeLabel } from "./type-text.js";

const importBlock = (typeName: string, argument: string): string =>
  fenced("terraform", blockText("import", [], [`to = ${typeName}.example`, argument]));

function identityArgument({ attributes }: IdentityModel): string {
  const width = Math.max(...Object.keys(attributes).map((name) => name.length));
  const lines = Object.entries(attributes).map(([name, type]) => {
    const spelt = formatType(terraformType(type));
    const placeholder = /bool/.test(spelt) ? "false" : /number/.test(spelt) ? "0" : `"<${name}>"`;
    return `    ${name.padEnd(width)} = ${spelt.startsWith("list") ? `[${placeholder}]` : placeholder}\n`;
  });
  return `identity = {\n${lines.join("")}  }`;
}

function identityItems({ attributes }: IdentityModel): string {
  const items = Object.entries(attributes).map(([name, type]) =>
    item(`${code(name)} (${typeLabel(type)}, ${type.nullable ? "Optional" : "Required"})`, "", typeFacts(type), []),
  );
  return items.join("\n");
}

/** How a resource is imported: the author's examples, or else the syntax with placeholders. */
export async function importSection(model: ResourceModel, examples: Examples): Promise<string> {
  const { typeName, identity, declaration } = model;
  if (!declaration.import) return section("## Import", "This resource cannot be imported.");
  const id = typeof declaration.import === "string" ? showImportId(declaration.import) : "<id>";
  const shown = async (stem: string, suffix: string, otherwise: string): Promise<string[]> => {
    const blocks = await examples.blocks(["resources", typeName], stem, suffix);
    return blocks.length > 0 ? blocks : [otherwise];
  };
  return section(
    "## Import",
    typeof declaration.import === "string" && `The id has the form ${code(id)}.`,
    "By id, with the command:",
    ...(await shown(
      "import",
      ".sh",
      fenced("shell", `terraform import ${typeName}.example '${id.replaceAll("'", "'\\''")}'`),
    )),
    "By id, with an `import` block:",
    ...(await shown("import-by-string-id", ".tf", importBlock(typeName, `id = ${quote(id)}`))),
    identity &&
      section(
        "By identity, from Terraform or OpenTofu 1.12:",
        ...(await shown("import-by-identity", ".tf", importBlock(typeName, identityArgument(identity)))),
        "### Identity Schema",
        identityItems(identity),
      ),
  );
}

/** The resource types from which a `moved` block can bring objects; nothing if there are none. */
export function movesSection({ declaration: { moves = [] } }: ResourceModel): string {
  const items = moves.map(({ type, provider }) => `- ${code(type)}${provider ? ` of ${code(provider)}` : ""}`);
  return section("## Moving", section("A `moved` block can bring objects here from:", items.join("\n")));
}
