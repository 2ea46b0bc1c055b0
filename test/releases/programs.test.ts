import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { adoptTests, holdsTests, selfContained, writeSnippets } from "../setup/snippets.js";
import { compile } from "../types/compilers.js";
import { unpackReleases } from "./unpack.js";

const served = vi.hoisted(() => []);
vi.mock("tfsmith", async (original) => ({ ...(await original()), serve: (provider) => served.push(provider) }));

// A block that waits at its top level calls a server, or a function that it only declares.
const runsWhenLoaded = ({ code }) => /^(await |(export )?const .*\bawait )/m.test(code);

describe.each(unpackReleases())("what was written against $version", ({ folder }) => {
  const snippets = writeSnippets(folder, join(folder, "snippets"));

  test("compiles: netkit, and every block of the manual", () => {
    expect(snippets.length).toBeGreaterThan(30);
    expect(compile("typescript", folder)).toEqual({ status: 0, output: "" });
  });

  test("loads, and the providers of its manual pass their definition checks", async () => {
    served.length = 0;
    const loadable = snippets.filter((snippet) => !holdsTests(snippet) && !runsWhenLoaded(snippet));
    for (const { path } of loadable) await import(path);
    expect(served).toHaveLength(snippets.filter(({ code }) => /^serve\(/m.test(code)).length);
  });

  adoptTests(selfContained(snippets));
});
