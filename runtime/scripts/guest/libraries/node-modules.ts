import { define, library, refuse } from "../core.js";
import { partOf, performance, process, refusing, unavailable } from "./outside.js";

const hosted = (id: string, names: string): Record<string, (...args: unknown[]) => unknown> =>
  library("node-util").hosted(id, ...names.split(" "));

function pathMembers(): object {
  const pure = hosted("path/posix", "basename dirname extname format isAbsolute join normalize parse");
  const resolve = (...paths: string[]): string => {
    const start = paths.findLastIndex((path) => path.startsWith("/"));
    if (start < 0) refuse(unavailable("the working directory"));
    return String(pure["join"]?.(...paths.slice(start))).replace(/(?<=.)\/$/, "");
  };
  const relative = (from: string, to: string): string => {
    const [a = [], b = []] = [from, to].map((path) => resolve(path).split("/").filter(Boolean));
    const differs = a.findIndex((name, at) => name !== b[at]);
    const shared = differs < 0 ? a.length : differs;
    return [...a.slice(shared).map(() => ".."), ...b.slice(shared)].join("/");
  };
  const members = { ...pure, resolve, relative, sep: "/", delimiter: ":" };
  return Object.assign(members, { posix: members });
}

/** What there is of each of Node's modules. Those that an author may import are listed in `code/built-ins.ts`. */
const MEMBERS: Record<string, () => object> = {
  assert: () => library("node-assert").members,
  "assert/strict": () => library("node-assert").strict,
  buffer: () => ({
    Buffer: library("buffer").Buffer,
    atob: library("text").atob,
    btoa: library("text").btoa,
    constants: {},
  }),
  crypto: () => library("node-crypto").members,
  events: () => library("node-events").members,
  net: () => hosted("net", "isIP isIPv4 isIPv6"),
  path: pathMembers,
  "path/posix": pathMembers,
  querystring: () => hosted("querystring", "parse stringify escape unescape"),
  url: () => ({ ...library("url"), ...hosted("url", "domainToASCII domainToUnicode") }),
  util: () => library("node-util").members,
  // The rest is what packages touch as they load.
  module: () => ({ createRequire: () => (id: string) => builtIn(id.replace(/^node:/, "")) }),
  os: () => ({ EOL: "\n", platform: () => "linux" }),
  perf_hooks: () => ({ performance }),
  stream: () => refusing(unavailable("stream")),
  tty: () => ({ isatty: () => false }),
};

const made = new Map<string, object>([["process", process]]);

/** One of Node's modules. What it lacks refuses to be called, so a package loads even if it could also read files. */
export function builtIn(id: string): object {
  let module = made.get(id);
  if (!module) {
    module = MEMBERS[id]?.() ?? {};
    const { call, apply, bind } = Function.prototype;
    if (typeof module === "function") define(module, { call, apply, bind });
    // With this mark, an import takes the module itself, and not a copy that lacks what refuses.
    define(partOf(id, module), { __esModule: true, default: module });
    made.set(id, module);
  }
  return module;
}
