import { ask } from "./bridge.js";

interface Libraries {
  buffer: typeof import("./libraries/buffer.js");
  clone: typeof import("./libraries/clone.js");
  console: typeof import("./libraries/console.js");
  intl: typeof import("./libraries/intl.js");
  language: typeof import("./libraries/language.js");
  math: typeof import("./libraries/math.js");
  "node-assert": typeof import("./libraries/node-assert.js");
  "node-crypto": typeof import("./libraries/node-crypto.js");
  "node-events": typeof import("./libraries/node-events.js");
  "node-modules": typeof import("./libraries/node-modules.js");
  "node-util": typeof import("./libraries/node-util.js");
  outside: typeof import("./libraries/outside.js");
  sort: typeof import("./libraries/sort.js");
  text: typeof import("./libraries/text.js");
  unknowns: typeof import("./libraries/unknowns.js");
  url: typeof import("./libraries/url.js");
}

type Body = (module: { exports?: unknown }, require: (name: never) => unknown) => void;

const bodies: Record<string, Body> = Object.create(null);

/** What the libraries that have run export. They find the rest of the guest here too. */
export const loadedLibraries: Record<string, unknown> = Object.create(null);

/** Compiles a file of `libraries/`, and runs none of it. */
export function compileLibrary(name: string): Body {
  bodies[name] ??= ask<Body>("library", name);
  return bodies[name];
}

/** What a file of `libraries/` exports. It is loaded on first use. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  if (!loadedLibraries[name]) {
    const module: { exports?: unknown } = {};
    compileLibrary(name)(module, library);
    loadedLibraries[name] = module.exports;
  }
  return loadedLibraries[name] as Libraries[Name];
}
