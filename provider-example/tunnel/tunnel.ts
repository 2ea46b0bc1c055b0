import { stat } from "node:fs/promises";
import { defineResource, isUnknown, ProviderError, unknown } from "tfsmith";
import { providerConfig } from "../provider-config.js";
import { generatePrivateKey, publicKeyOf } from "./keys.js";
import { HOOK } from "./sections.js";
import { attributes, blocks } from "./tunnel-schema.js";
import { wireGuardFile } from "./wireguard-file.js";

const KEEP_IT =
  "The next apply overwrites the key that is in the file now. To keep it, give it as private_key or private_key_wo first.";

function keysOf(key: string | null): { private_key: string | null; public_key: string | null } {
  return { private_key: key, public_key: key && publicKeyOf(key) };
}

async function isExposed(path: string): Promise<boolean> {
  return process.platform !== "win32" && ((await stat(path)).mode & 0o077) !== 0;
}

/** `netkit_tunnel`. */
export const tunnel = defineResource({
  providerConfig,
  markdownDescription:
    "A WireGuard configuration, written to `tunnels/NAME.conf` with mode 0600. Bring it up with `wg-quick up`. " +
    "Importing a tunnel puts its private key in state. One that is imported without a `PrivateKey`, as when `PostUp` " +
    "loads it, gets none and keeps its hooks, until its configuration gives it a key.",
  attributes,
  blocks,
  plan({ client, config, prior, warn }) {
    client?.requireDirectory();
    const version = config.private_key_wo_version;
    // Only an import leaves no public key. The tunnel's key is then loaded by a hook, and peers know that one.
    if (prior?.public_key === null) {
      if (version === null && config.private_key === null) return { private_key: null, public_key: null };
      warn("The tunnel's hooks are to be removed", {
        detail:
          "The configured key takes the place of the one that they load. Keep a copy of the file if you need them.",
      });
    }
    if (isUnknown(version)) return { private_key: config.private_key ?? unknown, public_key: unknown };
    if (version !== null) {
      const kept = prior?.private_key_wo_version === version;
      return { private_key: config.private_key, public_key: kept ? prior.public_key : unknown };
    }
    // A key that was write-only is null in the prior state, so it gives way to a new one and is never disclosed.
    const key = config.private_key ?? prior?.private_key ?? unknown;
    return { private_key: key, public_key: isUnknown(key) ? unknown : publicKeyOf(key) };
  },
  async create({ client, planned, config, signal }) {
    const stored = isUnknown(planned.private_key) ? generatePrivateKey() : planned.private_key;
    const key = requireKey(stored ?? config.private_key_wo);
    await client.open(wireGuardFile).create(planned.name, signal, { ...planned, private_key: key, hooks: [] });
    return { ...planned, private_key: stored, public_key: publicKeyOf(key), hand_edits: [] };
  },
  async read({ client, state, warn }) {
    const tunnels = client.open(wireGuardFile);
    const found = await tunnels.read(state.name);
    if (!found) return null;
    const path = tunnels.pathOf(state.name);
    if (await isExposed(path))
      warn("Other users can open a private key", { detail: `Set the mode of ${path} back to 0600.` });
    const current = { ...state, ...found, private_key: state.private_key };
    if (state.public_key === null) {
      if (found.private_key !== null) return { ...current, ...keysOf(found.private_key) };
      return { ...current, hand_edits: found.hand_edits.filter((edit) => !HOOK.test(edit)) };
    }
    if (found.private_key !== null && publicKeyOf(found.private_key) === state.public_key) return current;
    // Peers know the key in state, so the next apply restores it. A write-only one is not there to restore, but
    // forgetting its version makes Terraform send it again.
    if (found.private_key !== null) warn("The tunnel's private key was changed by hand", { detail: KEEP_IT });
    const edit = `${found.private_key === null ? "removed" : "changed"}: PrivateKey`;
    return { ...current, private_key_wo_version: null, hand_edits: [...found.hand_edits, edit] };
  },
  async update({ client, planned, config, signal }) {
    const stored = isUnknown(planned.private_key) ? generatePrivateKey() : planned.private_key;
    const saved = await client.open(wireGuardFile).update(planned.name, signal, (found) => {
      if (planned.public_key === null) return { ...planned, private_key: found.private_key, hooks: found.hooks };
      const key = requireKey(stored ?? config.private_key_wo ?? found.private_key);
      if (isUnknown(planned.public_key) || planned.public_key === publicKeyOf(key))
        return { ...planned, private_key: key, hooks: [] };
      throw new ProviderError("The tunnel's private key has changed since the plan", { detail: KEEP_IT });
    });
    const public_key = planned.public_key && keysOf(saved.private_key).public_key;
    return { ...planned, private_key: stored, public_key, hand_edits: [] };
  },
  delete: ({ client, state, signal }) => client.open(wireGuardFile).change(state.name, signal, () => null),
  async import({ client, id }) {
    const found = await client.open(wireGuardFile).read(id);
    return found && { name: id, ...keysOf(found.private_key) };
  },
});

function requireKey(key: string | null): string {
  if (key !== null) return key;
  throw new ProviderError("The tunnel has no private key", {
    detail: "Neither its file nor its configuration holds one. Put its key back, as a PrivateKey line in the file.",
  });
}
