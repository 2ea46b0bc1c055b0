import { attr, defineFunction, defineProvider, defineProviderConfig, param, t } from "tfsmith";
import { cliInfo, workspace } from "tfsmith/testing";
import { expect, test } from "vitest";

const providerConfig = defineProviderConfig({
  attributes: { region: attr.optional(t.string, { default: "eu" }) },
  configure: ({ config }) => config.region,
  functions: (region) => ({
    [`in_${region}`]: defineFunction({ returns: t.string, run: () => `added for ${region}` }),
  }),
});
const qualify = defineFunction({
  providerConfig,
  parameters: [param(t.string)],
  returns: t.string,
  run(name) {
    return `${name}.${this.client}`;
  },
});
const provider = defineProvider({ name: "demo", providerConfig, functions: { qualify } });
const isOpenTofu = cliInfo().flavor === "opentofu";
const output = (value: string, name = "o") => `output "${name}" { value = ${value} }\n`;
const configured = (region: string) => `provider "demo" { region = ${region} }\n`;
const LATER = `resource "terraform_data" "r" { input = "ap" }\n${configured("terraform_data.r.output")}`;

async function failure(w, text: string): Promise<string> {
  w.write(text);
  const { exitCode, stderr } = await w.run(["plan", "-no-color"]);
  expect(exitCode).toBe(1);
  return stderr.replace(/\s+/g, " ");
}

test("a function gets the client on OpenTofu, and Terraform is told why not", () =>
  workspace(provider, async (w) => {
    const call = output('provider::demo::qualify("a")');
    if (!isOpenTofu) return expect(await failure(w, configured('"us"') + call)).toContain("Terraform never configures");
    expect(await failure(w, call)).toContain("a provider block that sets at least one argument");
    expect((await w.apply(configured("null") + call)).outputs).toEqual({ o: "a.eu" });
    expect((await w.apply(LATER + call)).outputs).toEqual({ o: "a.ap" });
  }));

test("a configuration adds functions on OpenTofu alone", () =>
  workspace(provider, async (w) => {
    const call = output("provider::demo::in_us()");
    if (!isOpenTofu) return expect(await failure(w, configured('"us"') + call)).toContain("Unknown provider function");
    expect(await failure(w, LATER + call)).toContain("is not known until apply");
    expect(await failure(w, configured('"eu"') + call)).toContain("Function not found");
    expect((await w.apply(configured('"us"') + call)).outputs).toEqual({ o: "added for us" });
  }));

test("an added function must not take a name of the provider's own", () =>
  workspace(defineProvider({ name: "demo", providerConfig, functions: { in_eu: qualify } }), async (w) => {
    const text = configured('"eu"') + output('provider::demo::in_eu("a")');
    expect(await failure(w, text)).toContain(isOpenTofu ? "but the provider has one" : "Terraform never configures");
  }));
