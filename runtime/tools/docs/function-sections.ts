import type { FunctionModel, Parameter } from "../../functions/function-model.js";
import { code } from "../../validators/wording.js";
import { formatName } from "../../values/paths/path.js";
import { formatType } from "../../values/types/terraform-type.js";
import { terraformType, typeConstraint } from "../../values/types/type-node.js";
import { described, fenced, item, prose, section } from "./markdown.js";
import { statedDefault } from "./stated-default.js";
import { defaultFacts, typeFacts, typeLabel, typeParts } from "./type-text.js";

function signaturePart({ name, type, default: declared }: Parameter, variadic: boolean): string {
  const text = `${formatName(name)} ${variadic ? "..." : ""}${formatType(typeConstraint(type))}`;
  const stated = statedDefault(type, declared, false);
  return stated ? `${text} = ${stated.hidden ? "(sensitive value)" : (stated.value ?? "null")}` : text;
}

function argumentItem(parameter: Parameter, variadic: boolean): string {
  const { name, type, rules, docs, allowNull, allowInfinity } = parameter;
  const stated = statedDefault(type, parameter.default, false);
  const label = `${code(formatName(name))} (${typeLabel(type)}${variadic ? ", Variadic" : stated ? ", Optional" : ""})`;
  const facts = [
    ...typeFacts(type),
    ...defaultFacts(stated),
    ...(allowNull ? ["May be null."] : []),
    ...(allowInfinity ? ["May be infinite."] : []),
    ...rules.map(({ description }) => prose(description)),
  ];
  return item(label, described(docs), facts, typeParts(type, false));
}

/** A function's signature, arguments and result, as its author declared them. */
export function functionSections(
  name: string,
  { parameters, variadic, returns, declaration }: FunctionModel,
): string[] {
  const each = (write: (parameter: Parameter, variadic: boolean) => string): string[] => [
    ...parameters.map((parameter) => write(parameter, false)),
    ...(variadic ? [write(variadic, true)] : []),
  ];
  const signature = `${name}(${each(signaturePart).join(", ")}) ${formatType(terraformType(returns))}`;
  const result = [`${typeLabel(returns)}${returns.nullable ? ", or null" : ""}.`, ...typeFacts(returns)];
  return [
    ...(declaration.providerConfig
      ? ["-> This function uses the provider's configuration, so only OpenTofu can call it."]
      : []),
    section("## Signature", fenced("text", signature)),
    section("## Arguments", each(argumentItem).join("\n")),
    section("## Result", result.join(" "), typeParts(returns, false).join("\n")),
  ];
}
