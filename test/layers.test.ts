import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../", import.meta.url));

/** The folders of runtime/, in the order of docs/architecture.md. Each may import only those before it. */
const LAYERS = [...readFileSync(`${ROOT}docs/architecture.md`, "utf8").matchAll(/^\| `runtime\/(\w+)\/`/gm)].map(
  ([, name]) => name,
);

function imports(folder: string) {
  const files = readdirSync(ROOT + folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.[jt]s$/.test(name),
  );
  return files.flatMap((name) => {
    const file = join(folder, name);
    const statements = readFileSync(ROOT + file, "utf8").matchAll(
      /^(?:import |export [^;=]*?from |import [^;]*?from )"([^"]+)";$/gm,
    );
    return [...statements].map(([, specifier]) => ({
      file,
      specifier,
      target: specifier.startsWith(".") ? relative(ROOT, join(ROOT, dirname(file), specifier)) : undefined,
    }));
  });
}

const layerOf = (path: string) => LAYERS.indexOf(path.split(sep)[1]);

test("docs/architecture.md lists exactly the folders of runtime/", () => {
  const folders = readdirSync(`${ROOT}runtime`, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect([...LAYERS].sort()).toEqual(folders.map((entry) => entry.name).sort());
});

test("imports point one way", () => {
  // The entry tfsmith/http only lists exports, and those of rest/ are among them.
  const isEntry = (file: string) => file === join("runtime", "http", "index.ts");
  const all = imports("runtime").filter(({ file, target }) => target && layerOf(file) >= 0 && !isEntry(file));
  // The public surface sits above the provider's own layers, and only the tools may import it.
  const rank = (target: string) => (layerOf(target) < 0 ? LAYERS.indexOf("testing") : layerOf(target));
  expect(all.length).toBeGreaterThan(100);
  expect(all.filter(({ file, target }) => rank(target) > layerOf(file))).toEqual([]);
});

test("a running provider loads neither the test kit nor the command", () => {
  const tools = ["scripts", "testing", "tools", "cli"].map((name) => LAYERS.indexOf(name));
  const surface = imports("runtime").filter(({ file }) => layerOf(file) < 0);
  expect(surface.length).toBeGreaterThan(10);
  expect(surface.filter(({ target }) => target && tools.includes(layerOf(target)))).toEqual([]);
});

test("the example imports tfsmith as a user would", () => {
  const all = imports("provider-example");
  expect(all.map(({ specifier }) => specifier)).toContain("tfsmith");
  expect(all.filter(({ target }) => target && !target.startsWith("provider-example"))).toEqual([]);
});

test("the ready-made provider imports tfsmith as a user would", () => {
  const all = imports("runtime/scripts");
  expect(all.map(({ specifier }) => specifier)).toContain("tfsmith");
  expect(all.filter(({ target }) => target && !target.startsWith(join("runtime", "scripts")))).toEqual([]);
});
