import { isBuiltin } from "node:module";
import type { Bundle } from "../../bundle/bundle.js";
import type { Program } from "../program.js";

/** The text by which a provider on Bun is known. */
export const MARK = "A provider built by tfsmith, on Bun.";

/** The name of the module that Bun compiles. */
export const ENTRY = "entry.js";

// grpc-js loads zlib for compressed calls, which no CLI makes.
const REQUIRE = `(id) => id === "zlib" ? new Proxy({}, { get: (_, key) => process.getBuiltinModule(id)[key] }) : process.getBuiltinModule(id)`;

/**
 * Both bundles in one script. Each starts on the second line of its text, as its source map expects. `name` is an
 * expression for what stack frames call the script.
 */
export function scriptOf({ runtime, provider }: Program, name: string): string {
  return `const startProvider = (maps, files) => {
const embedded = { mark: "${MARK}", script: ${name}, maps, files, provider: ${provider.code} };
(${runtime.code})(${REQUIRE}, "/"); };`;
}

/** Node's modules that the bundles ask for by name. */
function builtInsOf({ runtime, provider }: Program): string[] {
  const calls = (runtime.code + provider.code).matchAll(/(?:require|getBuiltinModule)\d*\(\s*"(?:node:)?([\w/]+)"/g);
  // Bun has no module of its own for some that a newer Node has.
  const names = Array.from(calls, ([, name = ""]) => name).filter((name) => isBuiltin(name));
  return [...new Set(names)].sort();
}

/** The code that has Bun embed the source maps and the provider's files, and that starts the script with their paths. */
export function startOf(program: Program): string {
  const names = Object.keys(program.provider.files);
  const files = names.map((name, at) => `${JSON.stringify(name)}: file${at}`);
  // Bun compiles only those of its own modules that it sees required. The function is never called.
  const builtIns = builtInsOf(program).map((name) => `require("node:${name}")`);
  return `import runtimeMap from "./runtime.map" with { type: "file" };
import providerMap from "./provider.map" with { type: "file" };
${names.map((_, at) => `import file${at} from "./${at}.bin" with { type: "file" };`).join("\n")}
startProvider([runtimeMap, providerMap], { ${files} }, () => [${builtIns}]);`;
}

/** The source map of a bundle that is in the script, which stack frames place `linesAbove` lines further down. */
export function mapWithin(script: string, { code, map }: Bundle, linesAbove: number): string {
  const linesBefore = script.slice(0, script.indexOf(code)).split("\n").length - 1 + linesAbove;
  const parsed = JSON.parse(map);
  return JSON.stringify({ ...parsed, mappings: ";".repeat(linesBefore) + parsed.mappings });
}
