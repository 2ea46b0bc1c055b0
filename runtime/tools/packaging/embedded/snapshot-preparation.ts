import { readFileSync } from "node:fs";
import { startupSnapshot } from "node:v8";
import { PARTS } from "./parts.js";

// The first three create native objects that a snapshot cannot hold. The others would only take up memory.
const DEFERRED = new Set(["http", "http2", "tls", "dns", "zlib"]);

// The deferred modules and `net` load these at every start. A snapshot gives them faster.
const PRELOADED = ["assert", "cluster", "fs/promises"];

function deferred(id: string): object {
  let loaded: Record<PropertyKey, unknown> | undefined;
  return new Proxy(
    {},
    {
      get(_, key) {
        if (!loaded && startupSnapshot.isBuildingSnapshot()) {
          // grpc-js reads the names of some headers as it loads.
          if (id === "http2" && key === "constants") return JSON.parse(readFileSync(PARTS.http2Constants, "utf8"));
          throw new Error(`${id}.${String(key)} was used while the snapshot was made.`);
        }
        loaded ??= process.getBuiltinModule(id) as Record<PropertyKey, unknown>;
        return loaded[key];
      },
    },
  );
}

function notYet(source: () => number): () => number {
  return () => {
    if (!startupSnapshot.isBuildingSnapshot()) return source();
    throw new Error(`The runtime called ${source.name}() as it loaded, and a snapshot would keep the result.`);
  };
}

if (startupSnapshot.isBuildingSnapshot()) {
  const { random } = Math;
  const { now } = Date;
  const { getBuiltinModule } = process;
  for (const id of PRELOADED) getBuiltinModule(id);
  Math.random = notYet(random);
  Date.now = notYet(now);
  // This is how the runtime's bundle gets Node's modules.
  process.getBuiltinModule = (id: string): never => (DEFERRED.has(id) ? deferred(id) : getBuiltinModule(id)) as never;
  startupSnapshot.addSerializeCallback(() => {
    Math.random = random;
    Date.now = now;
    process.getBuiltinModule = getBuiltinModule;
    // These tell of the build machine, and Node sets them again at start-up.
    for (const name of ["argv", "execPath", "pid", "ppid"]) Reflect.deleteProperty(process, name);
  });
}
