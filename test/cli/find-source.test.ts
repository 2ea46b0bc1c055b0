import { expect, test } from "vitest";
import { findSource } from "../../runtime/tools/dev/find-source.js";
import { folderWith } from "./command-line.js";

const requiring = (source: string) => `terraform {\n  required_providers {\n    x = { source = "${source}" }\n  }\n}\n`;
const found = (files: Record<string, string>) => findSource("demo", folderWith(files));

test("finds the address in HCL and in JSON, however the file was saved", () => {
  expect(found({ "a.tf": requiring("acme/other"), "b.tofu": requiring("acme/demo") })).toBe("acme/demo");
  expect(found({ "a.tf": `\uFEFF${requiring("Example.com:8443/Acme/Demo")}`.replaceAll("\n", "\r\n") })).toBe(
    "example.com:8443/acme/demo",
  );
  const json = { terraform: [{ required_providers: [{ demo: { source: "acme/demo" } }] }] };
  expect(found({ "a.tf.json": JSON.stringify(json) })).toBe("acme/demo");
});

test("is not misled by comments, heredocs, modules or files that the CLI ignores", () => {
  const decoy = requiring("wrong/demo");
  const text = `/* ${decoy} */\n${decoy.replace(/^/gm, "# ")}\nlocals { a = <<-EOT\n${decoy}  EOT\n}
    ${requiring("acme/other")} module "m" { source = "wrong/module/demo" }`;
  expect(found({ "a.tf": text, ".b.tf": decoy, "c.tf.bak": decoy, "d.tf/e": "" })).toBe("hashicorp/demo");
});

test("does not guess between two addresses", () => {
  expect(() => found({ "a.tf": requiring("acme/demo"), "b.tf": requiring("other/demo") })).toThrow("--source");
});
