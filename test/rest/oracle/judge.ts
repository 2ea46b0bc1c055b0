import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";

const isEmpty = (value) => (value ?? "") === "" || (typeof value === "object" && Object.keys(value).length === 0);

/** The attributes in which the server does not hold what is configured. Its own defaults and letter case may differ. */
export function differing(config, thing): string[] {
  const holds = {
    note: (want, has) => want.toLowerCase() === has?.toLowerCase(),
    rules: (want, has) =>
      want.length === has?.length &&
      want.every(
        ({ port, action }, at) => port === has[at].port && (action ?? "allow") === (has[at].action ?? "allow"),
      ),
    settings: (want, has) => isDeepStrictEqual({ retries: 3, ...want }, { retries: 3, ...has }),
  };
  return ["name", "note", "size", "tags", "labels", "rules", "settings", "password"].filter((name) => {
    if (config[name] === undefined) return name !== "size" && !isEmpty(thing[name]);
    return !(holds[name] ?? isDeepStrictEqual)(config[name], thing[name]);
  });
}

/** The secrets of which the notes hold the text, or a hash that anyone could work out. */
export function leaked(notes: unknown, secrets: readonly string[]): string[] {
  const text = JSON.stringify(notes ?? null);
  const hashes = (secret) =>
    [secret, JSON.stringify(secret)].flatMap((form) =>
      (["hex", "base64"] as const).map((encoding) => createHash("sha256").update(form).digest(encoding).slice(0, 12)),
    );
  return secrets.filter((secret) => [secret, ...hashes(secret)].some((form) => text.includes(form)));
}

/** What is wrong with the writes of one step. */
export function writeFaults(writes, isDeclared: boolean): string[] {
  const count = (...methods) => writes.filter(({ method }) => methods.includes(method)).length;
  const updates = writes.filter(({ method }) => method === "PUT" || method === "PATCH");
  return [
    count("POST") > 1 && "a create was sent twice",
    count("DELETE") > 1 && "a delete was sent twice",
    isDeclared && updates.length > 1 && "a declared update made several requests",
    updates.slice(0, -1).some(({ status }) => ![200, 204, 400, 422].includes(status)) &&
      "an update was sent again after a conflict, a failure or a job",
  ].filter(Boolean);
}
