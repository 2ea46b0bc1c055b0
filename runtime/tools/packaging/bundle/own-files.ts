import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { CallExpression, Node } from "@babel/types";
import type { Plugin } from "esbuild";
import { installedPackageOf } from "../../shared/packages.js";

const NAMESPACE = "own-file";
const MAX_BYTES = 64 * 2 ** 20;

/** A call that reads a file beside its own source: `readFileSync(new URL("./a.sql", import.meta.url), ...)`. */
interface Read {
  readonly path: string;
  readonly isAsync: boolean;
  /** The text from the function's name to the end of the URL. */
  readonly start: number;
  readonly end: number;
}

function nameOf(node: Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  return node.type === "MemberExpression" && !node.computed ? nameOf(node.property) : undefined;
}

function readIn(call: CallExpression, source: string): Read | undefined {
  const [url, , callback] = call.arguments;
  const name = nameOf(call.callee);
  if (name !== "readFileSync" && name !== "readFile") return undefined;
  if (url?.type !== "NewExpression" || nameOf(url.callee) !== "URL") return undefined;
  const [file, base] = url.arguments;
  const isOwnUrl = base?.type === "MemberExpression" && base.object.type === "MetaProperty" && nameOf(base) === "url";
  // `readFile` of node:fs takes a callback, and gives no promise.
  if (!isOwnUrl || file?.type !== "StringLiteral" || callback || call.arguments[1]?.type.includes("Function"))
    return undefined;
  const located = new URL(file.value, pathToFileURL(source));
  const path = located.protocol === "file:" ? fileURLToPath(located) : undefined;
  // A file that is not there may be one that users put beside the built provider.
  if (!path || !statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  return { path, isAsync: name === "readFile", start: call.start as number, end: url.end as number };
}

async function readsIn(text: string, source: string): Promise<Read[]> {
  const [{ parse }, { traverseFast }] = await Promise.all([import("@babel/parser"), import("@babel/types")]);
  const reads: Read[] = [];
  try {
    traverseFast(parse(text, { sourceType: "module", plugins: ["typescript", "decorators"] }), (node) => {
      const read = node.type === "CallExpression" ? readIn(node, source) : undefined;
      if (read) reads.push(read);
    });
  } catch (error) {
    // The bundler reports a syntax error better.
    if (!(error instanceof SyntaxError)) throw error;
  }
  return reads.sort((a, b) => b.start - a.start);
}

/** The source, with each read as a call of the file's module. Every other character keeps its line. */
function rewritten(text: string, reads: readonly Read[]): string {
  return reads.reduce((code, { path, isAsync, start, end }, at) => {
    const blank = code.slice(start, end).replace(/[^\n]/g, "");
    const specifier = JSON.stringify(`${NAMESPACE}:${path}`);
    const imported = `\nimport { ${isAsync ? "readFile" : "readFileSync"} as __read${at} } from ${specifier};`;
    return `${code.slice(0, start)}__read${at}(${blank}0${code.slice(end)}${imported}`;
  }, text);
}

const moduleOf = (bytes: Buffer): string => `export function readFileSync(_, options) {
  const [bytes, encoding] = [Buffer.from("${bytes.toString("base64")}", "base64"), options?.encoding ?? options];
  return typeof encoding === "string" ? bytes.toString(encoding) : bytes;
}
export const readFile = async (...args) => readFileSync(...args);`;

/** Puts the files that the project's own code reads from beside its source into the bundle. */
export function ownFiles(root: string): Plugin {
  return {
    name: NAMESPACE,
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: "file" }, async ({ path }) => {
        if (installedPackageOf(path)) return undefined;
        const text = await readFile(path, "utf8");
        const reads = text.includes("import.meta.url") && text.includes("readFile") ? await readsIn(text, path) : [];
        return reads.length > 0
          ? { contents: rewritten(text, reads), loader: path.endsWith("ts") ? "ts" : "js" }
          : undefined;
      });
      build.onResolve({ filter: /^own-file:/ }, ({ path }) => {
        const file = path.slice(NAMESPACE.length + 1);
        // The bundle must not hold the project's folder.
        return { path: relative(root, file), namespace: NAMESPACE, pluginData: file };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ path, pluginData }) =>
        statSync(pluginData).size > MAX_BYTES
          ? { errors: [{ text: `${path} is larger than 64 MiB, which a provider cannot hold.` }] }
          : { contents: moduleOf(await readFile(pluginData)) },
      );
    },
  };
}
