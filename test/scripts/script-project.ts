import { cliInfo } from "tfsmith/testing";
import { REQUIREMENT } from "../../runtime/tools/script-functions/install.js";
import { folderWith } from "../cli/command-line.js";

/** OpenTofu 1.12 cannot call any provider's function from an assertion, or from the console's prompt. */
export const callsAnywhere = () => cliInfo().flavor === "terraform";

/** A folder whose `infra` is a root module with functions, and with a module that brings its own. */
export const scriptProject = () =>
  folderWith({
    "infra/main.tf": `${REQUIREMENT}
      module "a" { source = "../shared" }
      module "b" { source = "../shared" }
      output "name" { value = "\${provider::ts::slug("My App!")}/\${module.a.size}" }`,
    "infra/naming.tf.ts": `/** Makes a name that DNS accepts. */
      export function slug(text: string, max = 63): string {
        if (max < 1) throw Object.assign(new Error("must be at least 1"), { argument: "max" });
        return text.toLowerCase().replace(/[^a-z0-9]+/g, "-").slice(0, max).replace(/^-|-$/g, "");
      }
      export function spin(kind: number): number {
        if (kind === 1) for (;;) try { for (;;); } catch {}
        if (kind === 2) return "a".repeat(4e6).indexOf("a".repeat(2e6) + "b");
        if (kind === 3) return spin(kind) + 1;
        if (kind === 4) for (const all = []; ; ) all.push(new Uint8Array(2 ** 24));
        if (kind === 5) for (const end = 3e6; kind < end; ) kind++;
        return kind + new Date(0).getHours();
      }
      export function vague(when: Date): string { return ""; }`,
    "infra/main.tftest.hcl": `run "names" {
      command = plan
      assert {
        condition     = ${callsAnywhere() ? 'provider::ts::slug("A B", 1) == "a" && ' : ""}output.name == "my-app/18446744073709551616"
        error_message = "wrong"
      }
    }`,
    "shared/main.tf": `${REQUIREMENT}\noutput "size" { value = provider::ts::size({ bits = 64 }) }`,
    "shared/size.tf.ts":
      "export const size = ({ bits, base = 2 }: { bits: number; base?: number }): bigint => BigInt(base) ** BigInt(bits);",
  });
