import { existsSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";
import { type Node, traverseFast } from "@babel/types";
import { errorText } from "../../../diagnostics/error-text.js";
import { spelt } from "../../../rest/naming.js";
import type { RestOptions } from "../../../rest/options.js";
import { squeezed } from "../../code/layout.js";
import { CommandError } from "../../shared/command-error.js";
import { readText } from "../../shared/read-text.js";
import type { AttributeModel, ValueType } from "../inference/model.js";
import type { Kept } from "./kept-file.js";

/** An attribute as a generated file declares it. */
export interface EarlierAttribute extends Pick<AttributeModel, "name" | "apiName" | "mode" | "default"> {
  readonly kinds: ValueType["kind"][];
  readonly sensitive: boolean;
  readonly replace: boolean;
  /** The source of each, as `squeezed` gives it. */
  readonly validators: readonly string[];
  readonly inside: readonly EarlierAttribute[];
}

/** A kind of object as a generated file declares it. */
export interface EarlierObject {
  readonly name: string;
  readonly plural: string | undefined;
  readonly options: RestOptions;
  readonly attributes: readonly EarlierAttribute[];
  /** The form of its import id. */
  readonly importId: string | undefined;
}

/** A generated file, whose few forms can be read without running it. */
class Source {
  private readonly text: string;
  private readonly nodes: Node[] = [];

  constructor(text: string, path: string) {
    this.text = text;
    try {
      traverseFast(
        parse(text, { sourceType: "module", plugins: ["typescript"] }).program,
        (node) => void this.nodes.push(node),
      );
    } catch (cause) {
      throw new CommandError(`Cannot tell what ${path} had, and so what to keep: ${errorText(cause)}. Restore it.`, {
        cause,
      });
    }
  }

  static async at(path: string): Promise<Source> {
    return new Source(await readText(path), path);
  }

  of(node: Node | undefined): string {
    return node ? this.text.slice(node.start ?? 0, node.end ?? 0) : "";
  }

  callee(node: Node | undefined): string {
    return node?.type === "CallExpression" ? this.of(node.callee) : "";
  }

  /** The arguments of each call of a function. */
  calls(name: string): Node[][] {
    return this.nodes.filter((node) => this.callee(node) === name).map(partsOf);
  }

  constant(name: string): Node | undefined {
    const found = this.nodes.find(
      (node) => node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.id.name === name,
    );
    return (found?.type === "VariableDeclarator" && found.init) || undefined;
  }

  /** The module that each name is imported from. */
  imports(): Map<string, string> {
    const all = this.nodes.filter((node) => node.type === "ImportDeclaration");
    return new Map(all.flatMap(({ specifiers, source }) => specifiers.map(({ local }) => [local.name, source.value])));
  }

  objects(): Map<string, Node>[] {
    return this.nodes.filter(({ type }) => type === "ObjectExpression").map(propertiesOf);
  }
}

function partsOf(node: Node | undefined): Node[] {
  if (node?.type === "CallExpression") return node.arguments;
  return node?.type === "ArrayExpression" ? node.elements.filter((element) => element !== null) : [];
}

function propertiesOf(node: Node | undefined): Map<string, Node> {
  const properties =
    node?.type === "ObjectExpression" ? node.properties.filter((one) => one.type === "ObjectProperty") : [];
  return new Map(
    properties.map(({ key, value }) => [key.type === "Identifier" ? key.name : String(dataOf(key)), value]),
  );
}

/** The value of a literal. Undefined for any other code. */
function dataOf(node: Node | undefined): unknown {
  if (node?.type === "ObjectExpression")
    return Object.fromEntries([...propertiesOf(node)].map(([key, part]) => [key, dataOf(part)]));
  if (node?.type === "ArrayExpression") return partsOf(node).map(dataOf);
  if (node?.type === "UnaryExpression") return -Number(dataOf(node.argument));
  if (node?.type === "NullLiteral") return null;
  return node && /^(String|Numeric|Boolean)Literal$/.test(node.type) && "value" in node ? node.value : undefined;
}

function typeIn(source: Source, node: Node | undefined): { kinds: string[]; inside: Node | undefined } {
  const [[family, kind = ""], [inner]] = [(source.callee(node) || source.of(node)).split("."), partsOf(node)];
  if (family === "nested") return { kinds: kind === "single" ? ["object"] : [kind, "object"], inside: inner };
  const rest = inner ? typeIn(source, inner) : { kinds: [], inside: undefined };
  return kind === "nullable" ? rest : { ...rest, kinds: [kind, ...rest.kinds] };
}

function attributesIn(
  source: Source,
  record: Node | undefined,
  options: RestOptions,
  prefix: string,
): EarlierAttribute[] {
  return [...propertiesOf(record)].map(([name, declaration]) => {
    const [type, given] = partsOf(declaration);
    const [{ kinds, inside }, option] = [typeIn(source, type), propertiesOf(given)];
    const field = (Object.hasOwn(options.fields ?? {}, prefix + name) && options.fields?.[prefix + name]) || {};
    return {
      name,
      apiName: field.name ?? spelt(name, options.naming),
      mode: source.callee(declaration).replace("attr.", "") as AttributeModel["mode"],
      kinds: (field.json ? ["json"] : kinds) as ValueType["kind"][],
      default: dataOf(option.get("default")),
      sensitive: dataOf(option.get("sensitive")) === true,
      replace: partsOf(option.get("plan")).some((one) => source.callee(one) === "requiresReplace"),
      validators: partsOf(option.get("validators")).map((one) => squeezed(source.of(one))),
      inside: attributesIn(source, inside, options, `${prefix}${name}.`),
    };
  });
}

/** The resources and data sources of the provider that was generated into a folder. */
export async function earlierObjects(folder: string): Promise<EarlierObject[]> {
  const provider = await Source.at(join(folder, "provider.ts"));
  const imports = provider.imports();
  const sources = propertiesOf(propertiesOf(provider.calls("defineProvider")[0]?.[0]).get("dataSources"));
  const names = new Map<string, string[]>();
  for (const [name, value] of sources) {
    const path = join(folder, imports.get(provider.of(value))?.replace(/\.js$/, ".ts") ?? "");
    if (path.endsWith(".ts") && existsSync(path)) names.set(path, [...(names.get(path) ?? []), name]);
  }
  const objects: EarlierObject[] = [];
  for (const [path, [name = "", plural]] of names) {
    const source = await Source.at(path);
    const options = (dataOf(source.constant("routes") ?? source.calls("restApi")[0]?.[1]) ?? {}) as RestOptions;
    const importId = dataOf(propertiesOf(source.calls("defineResource")[0]?.[0]).get("import")) as string | undefined;
    objects.push({
      name,
      plural,
      options,
      importId,
      attributes: attributesIn(source, source.constant("attributes"), options, ""),
    });
  }
  return objects;
}

/** The logins of a provider of format 1. */
export async function earlierLogins(folder: string): Promise<NonNullable<Kept["login"]>[]> {
  const path = join(folder, "provider-config.ts");
  if (!existsSync(path)) return [];
  const source = await Source.at(path);
  const tokenUrl = source.calls("fromEnv").find(([variable]) => String(dataOf(variable)).endsWith("_TOKEN_URL"))?.[1];
  return source.objects().flatMap((given): NonNullable<Kept["login"]>[] => {
    if (given.has("bearer")) return [{ kind: "bearer" }];
    if (source.of(given.get("username")) === "username") return [{ kind: "basic" }];
    if (given.has("tokenUrl")) return [{ kind: "client", tokenUrl: String(dataOf(tokenUrl)), scopes: [] }];
    const kind = given.has("header") ? "header" : "query";
    return given.has("key") && given.has(kind) ? [{ kind, name: String(dataOf(given.get(kind))) }] : [];
  });
}
