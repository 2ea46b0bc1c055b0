/**
 * The code that runs in the engine before any script. It takes the clock and randomness away, which are all that the
 * engine has of the world, and its value is a function from one JSON request to one JSON answer. The host gives the
 * engine no function to call.
 */
export const GUEST = `"use strict";
(() => {
  const { parse, stringify } = JSON;
  const impure = (what) => () => {
    throw new Error(what + " is not available, since a function must give the same result each time. Pass the value as an argument");
  };
  Math.random = impure("Math.random()");
  const RealDate = Date;
  const now = impure("the current time");
  globalThis.Date = function Date(...args) {
    return new.target && args.length > 0 ? Reflect.construct(RealDate, args, new.target) : now();
  };
  Object.assign(Date, { prototype: RealDate.prototype, parse: RealDate.parse, UTC: RealDate.UTC, now });
  RealDate.prototype.constructor = Date;

  const unpack = (packed) => {
    if (!Array.isArray(packed)) return packed;
    const tag = packed[0], content = packed[1];
    if (tag === "undefined") return undefined;
    if (tag === "bigint") return BigInt(content);
    if (tag === "array") return content.map(unpack);
    if (tag === "set") return new Set(content.map(unpack));
    const entries = content.map((entry) => [entry[0], unpack(entry[1])]);
    return tag === "map" ? new Map(entries) : Object.fromEntries(entries);
  };
  const pack = (value, depth) => {
    const type = typeof value;
    if (type === "string" || type === "boolean" || value === null || Number.isFinite(value)) return value;
    if (type === "undefined" || type === "bigint" || type === "number") return [type, String(value)];
    if (type !== "object") return ["foreign", "a " + type];
    if (depth > 64) throw new Error("the result holds itself, or is nested more than 64 levels deep");
    const part = (inner) => pack(inner, depth + 1);
    if (Array.isArray(value)) return ["array", Array.from(value, part)];
    if (value instanceof Set) return ["set", Array.from(value, part)];
    if (value instanceof Map) return ["map", Array.from(value, (entry) => entry.map(part))];
    const kind = Object.prototype.toString.call(value).slice(8, -1);
    return kind === "Object" ? ["object", Object.entries(value).map((entry) => entry.map(part))] : ["foreign", "a " + kind];
  };

  const bodies = new Map();
  const modules = new Map();
  let imports;
  const load = (name) => {
    if (!modules.has(name)) {
      const module = { exports: {} };
      modules.set(name, module);
      bodies.get(name).call(module.exports, module, module.exports, (specifier) => {
        const found = imports.find((link) => link.from === name && link.specifier === specifier);
        if (found?.to) return load(found.to);
        throw new Error(found?.problem ?? "an import must name its file in a string literal");
      });
    }
    return modules.get(name).exports;
  };

  return (text, body) => {
    const request = parse(text);
    try {
      if (body) bodies.set(request.file, body);
      else if (request.imports) (imports = request.imports), load(request.file);
      else return stringify({ result: pack((0, load(request.file)[request.name])(...unpack(request.args)), 0) });
      return "{}";
    } catch (error) {
      const { name = "Error", message = error, stack = "", argument } = Object(error);
      return stringify({ thrown: { name: String(name), message: String(message), stack: String(stack), argument } });
    }
  };
})()`;
