import { attr, defineDataSource, defineFunction, defineProvider, defineResource, param, t } from "tfsmith";
import { scenario, workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { providerModel } from "../../runtime/provider/provider-model.js";
import { Examples } from "../../runtime/tools/docs/examples.js";
import { renderPages } from "../../runtime/tools/docs/pages.js";

const source = (body: string) =>
  defineDataSource({ attributes: { body: attr.computed(t.string) }, read: () => ({ body }) });
const provider = defineProvider({
  name: "http",
  dataSources: { "": source("bare"), http: source("doubled") },
  resources: { "": defineResource({ attributes: {}, create: () => ({}), read: () => ({}), delete() {} }) },
  functions: {
    positive: defineFunction({
      parameters: [param(t.float64, { allowInfinity: true })],
      returns: t.bool,
      examples: [{ description: 'Two\n"lines"', arguments: [-Infinity], result: false }],
      run: (x) => x > 0,
    }),
    first: defineFunction({
      parameters: [param(t.dynamic, { allowInfinity: true })],
      returns: t.string,
      run: (list) => String(list.elements()[0].value),
    }),
  },
});

test("a type can be named as the provider, and a parameter can take infinity", () =>
  workspace(provider, async (w) => {
    const { outputs } = await w.apply(`
      data "http" "a" {}
      data "http_http" "a" {}
      resource "http" "a" {}
      output "o" {
        value = [data.http.a.body, data.http_http.a.body, provider::http::positive(1 / 0), provider::http::first([-1 / 0])]
      }`);
    expect(outputs).toEqual({ o: ["bare", "doubled", true, "-Infinity"] });
  }));

test("the test kit finds that type under the empty name", () =>
  scenario(provider, async (s) => {
    expect((await s.resource("").apply({})).action).toBe("create");
  }));

test("each has a page of its own, and examples are written as HCL", async () => {
  const { pages } = await renderPages(providerModel(provider), new Examples(undefined));
  expect(pages.get("data-sources/http.md")).toContain("# http (Data Source)");
  expect(pages.has("data-sources/http_http.md")).toBe(true);
  expect(pages.get("functions/positive.md")).toContain(
    '# Two\n# "lines"\n# Result: false\noutput "example" {\n  value = provider::http::positive(-1 / 0)\n}',
  );
});
