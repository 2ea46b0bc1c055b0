import { ProviderError } from "../../diagnostics/provider-error.js";
import { type Data, own, picked, textOf } from "../../rest/data.js";
import { listAll } from "../../rest/list.js";
import { isSameName } from "../../rest/respelling.js";
import { canAddress } from "../../rest/route.js";
import type { TestServer } from "./test-server.js";

const MAX_OBJECTS = 2000;

/** The listed objects by their keys. Undefined if the whole list cannot be had. */
async function listed(server: TestServer, values: Data): Promise<Map<string, Data> | undefined> {
  const { list, keys } = server.endpoint;
  if (!list || !canAddress(list.names, values)) return undefined;
  const objects = new Map<string, Data>();
  try {
    for await (const { object } of listAll(server, picked(values, list.names)))
      if (objects.set(textOf(picked(object, keys)), object).size > MAX_OBJECTS) return undefined;
  } catch (error) {
    if (error instanceof ProviderError) return undefined;
    throw error;
  }
  return objects;
}

/**
 * Some servers refuse a create and keep its object all the same, which is then in the way of the next. This gives the
 * function that deletes such an object: one that was not listed at the start, and has the name that was sent.
 */
export async function sweeperFor(server: TestServer, base: Data): Promise<(sent: Data) => Promise<void>> {
  const { delete: remove, fields, parents, options } = server.endpoint;
  const earlier = options.singleton ? undefined : await listed(server, base);
  const names = fields.filter(
    ({ name, form }) => /name$|^(title|slug|alias)$/.test(name) && form.kind === "string" && !parents.includes(name),
  );
  return async (sent) => {
    const given = names.filter(({ name }) => own(sent, name) !== undefined);
    if (!earlier || !remove || given.length === 0) return;
    for (const [key, object] of (await listed(server, sent)) ?? [])
      if (!earlier.has(key) && given.every(({ name }) => isSameName(own(sent, name), own(object, name))))
        await server.remove(remove, { ...object, ...picked(sent, parents) }, undefined);
  };
}
