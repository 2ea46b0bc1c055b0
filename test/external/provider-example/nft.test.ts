import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { bigAndEmptyAcls, hundredRules, LONGEST_NAME } from "../../provider-example/acl-config.js";
import { useBuiltNetkit } from "../../provider-example/built-netkit.js";
import { handFile } from "../../provider-example/in-directory.js";
import { needs } from "../needs.js";

const open = useBuiltNetkit();

function checkWithNft(path) {
  const nft = needs("nft", "Install the nftables package, and put /usr/sbin on PATH.");
  const { status, stderr } = spawnSync(nft, ["-c", "-f", path], { encoding: "utf8" });
  if (/not permitted/.test(stderr))
    throw new Error(`nft -c needs CAP_NET_ADMIN. Run the tests as root, or under "unshare -rn". ${stderr}`);
  return { status, stderr };
}

test("nft accepts a ruleset of 100 rules, and an empty one", async () => {
  const workspace = open();
  workspace.write(bigAndEmptyAcls(hundredRules()));
  await workspace.run("apply", "-auto-approve");
  const [big, empty] = [LONGEST_NAME, "table"].map((name) => handFile(workspace.env["NETKIT_DIR"], `acls/${name}.nft`));
  for (const { path } of [big, empty]) expect(checkWithNft(path)).toEqual({ status: 0, stderr: "" });
  empty.edit("policy drop", "policy nonsense");
  expect(checkWithNft(empty.path).stderr).toContain("syntax error");
});
