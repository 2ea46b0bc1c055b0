import type { Operation } from "../description/operations.js";
import { snakeCase } from "./names.js";
import { isItem, skeletonOf, thingsOf } from "./paths.js";

export const AN_ACT = "It is an act, which leaves no object to manage";

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const VERBS = words(`abort activate apply approve authenticate authorize cancel clear clone compact deactivate decrypt
  destroy disable drain enable encrypt execute flush generate impersonate init initialize invalidate invoke logout
  migrate prune purge reboot recover refresh regenerate reindex reject rekey reload remount renew resend reset restart
  restore resume retry revoke rollback rotate send shutdown start step stop submit suspend terminate tidy undelete
  unlock unseal unwrap validate verify wipe`);

// With a key after them these name things: `/export/{id}`.
const VERBS_OR_NOUNS = words(`attempt backup check deploy export failover import install login lookup pause promote
  publish rebuild run scan seal search sign snapshot sync test transfer trigger update upgrade upload`);

/** Whether a path does something, as `rekey/init` does, and keeps nothing. */
export function isAct(path: string): boolean {
  const skeleton = skeletonOf(path);
  const parts = thingsOf(skeleton).at(-1)?.split("_") ?? [];
  const [first = "", last = ""] = [parts[0], parts.at(-1)];
  // `refresh-tokens` and `rotate-config` are things.
  if (/[^s]s$|^(config|configuration|policy|schedule)$/.test(last) && !VERBS.has(last) && isItem(skeleton))
    return false;
  if (/^(config|configuration|settings|policy|schedule)$/.test(last)) return false;
  if (isItem(skeleton)) return parts.length === 1 && VERBS.has(first);
  return (
    VERBS.has(first) || VERBS_OR_NOUNS.has(parts.length === 1 ? first : "") || (VERBS.has(last) && first !== "auto")
  );
}

/** Whether a DELETE only ends what is going on. */
export const isSaidToCancel = ({ title }: Operation): boolean =>
  /(^|_)(cancel|abort|stop)s?(_|$)/.test(snakeCase(title));
