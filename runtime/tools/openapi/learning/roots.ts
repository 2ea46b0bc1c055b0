import type { Operation } from "../description/operations.js";
import { isAct } from "../inference/acts.js";
import { skeletonOf, thingsOf } from "../inference/paths.js";

const CHEAP = /^(health[a-z_]*|ping|version|status|info|me|whoami)$/;

/** The described read that is likeliest to answer whenever the endpoint is right. */
export function likelyRoot(operations: readonly Operation[]): string | undefined {
  const rank = ({ path }: Operation): number =>
    100 * Number(!CHEAP.test(thingsOf(skeletonOf(path)).at(-1) ?? "")) + path.split("/").length;
  const needsNothing = ({ path, parameters, server }: Operation): boolean =>
    !server && !path.includes("{") && !parameters.some(({ required }) => required);
  const reads = operations.filter(
    (one) => one.method === "GET" && !one.deprecated && needsNothing(one) && !isAct(one.path),
  );
  return reads.sort((a, b) => rank(a) - rank(b))[0]?.route;
}
