import type { FunctionModel } from "../../functions/function-model.js";
import { expression } from "../../testing/hcl/syntax.js";
import { fenced } from "./markdown.js";

const comment = (text: string): string[] => text.split(/\r\n?|\n/).map((line) => `# ${line}`.trimEnd());

/** The examples in a function's definition, as one block of HCL; none if it has none. */
export function functionExamples(provider: string, name: string, { declaration }: FunctionModel): string[] {
  const { examples = [] } = declaration;
  const outputs = examples.map(({ description, arguments: args, result, error }, index) => {
    // Any expression that is not known until apply would do.
    const given = args.map((argument) => expression(argument, () => "terraform_data.later.output"));
    return [
      ...(description ? comment(description) : []),
      ...comment(error === undefined ? `Result: ${expression(result, String)}` : `Error: ${error}`),
      `output "example${examples.length > 1 ? `_${index + 1}` : ""}" {`,
      `  value = provider::${provider}::${name}(${given.join(", ")})`,
      "}",
    ].join("\n");
  });
  return outputs.length > 0 ? [fenced("terraform", outputs.join("\n\n"))] : [];
}
