import { scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { Engine } from "../../../runtime/provider/engine.js";
import { untilAborted, vault } from "../../provider/vault.js";

test("an open that times out is closed with a signal of its own, and both failures are told", async () => {
  const { provider, hooks } = vault();
  hooks.open = untilAborted;
  hooks.close = ({ signal }) => {
    throw new Error(`aborted: ${signal.aborted}`);
  };
  await scenario(provider, async (s) => {
    const { errors } = await s.ephemeralResource("token").open({ timeouts: { open: "1ms" } }, { error: "Timed out" });
    expect(errors.map(({ summary }) => summary)).toEqual([
      "Timed out trying to open vault_token",
      "Could not close vault_token",
    ]);
    expect(errors[1].detail).toBe("aborted: false");
  });
});

test("a renewal is never asked for at once, nor after a failure, and close hides the value", async () => {
  const { provider, hooks } = vault();
  await scenario(provider, async (s) => {
    const lease = await s.ephemeralResource("token").open({});
    const before = Date.now();
    hooks.renew = ({ renewAt }) => renewAt(new Date(0));
    expect(+(await lease.renew()).renewAt).toBeGreaterThanOrEqual(before + 1000);
    hooks.renew = ({ renewAt }) => [renewAt(new Date()), renewAt("soon")];
    expect((await lease.renew({ error: "needs a valid Date" })).renewAt).toBeNull();
    hooks.close = () => Promise.reject(new Error("token-of-guest is unknown"));
    await lease.close({ error: "(sensitive value) is unknown" });
  });
});

test("a handle that is not open is refused", async () => {
  const engine = new Engine(vault().provider);
  const model = engine.model.ephemeralResources.get("vault_token");
  await engine.configure({ config: {}, terraformVersion: "1.15.5" });
  const { privateData } = await engine.open(model, { config: {} });
  expect((await engine.closeEphemeral(model, { privateData })).diagnostics).toEqual([]);
  for (const step of ["renew", "closeEphemeral"])
    expect((await engine[step](model, { privateData })).diagnostics).toMatchObject([{ detail: "It is not open." }]);
});
