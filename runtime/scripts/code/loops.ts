import type { Node } from "@babel/types";
import { type Edit, insertion } from "./edits.js";
import { childrenOf } from "./syntax.js";

/** Whether a text may have a loop that `loopEdits` changes. It spares most files a walk through every node. */
export const mayYieldInLoop = (text: string): boolean => /\bof\b[^;{]{0,200}\byield\b/.test(text);

const yields = (node: Node): boolean =>
  node.type === "YieldExpression" || (!node.type.includes("Function") && childrenOf(node).some(yields));

const unlabelled = (node: Node): Node => (node.type === "LabeledStatement" ? unlabelled(node.body) : node);

/**
 * QuickJS cannot compile `for (x of yield y)`, which is also what older compilers make of `for (x of await y)`. So
 * the list is computed before the loop: `{ const list = yield y; for (x of list) ... }`.
 */
export function loopEdits(text: string, node: Node): Edit[] {
  const loop = unlabelled(node);
  if (loop.type !== "ForOfStatement" || !yields(loop.right))
    return childrenOf(node).flatMap((child) => loopEdits(text, child));
  const [start, end] = [node.start as number, loop.right.start as number];
  // The head moves behind the list, which stays in its place for the edits inside it.
  const head = text.slice(start, end).replace(/\/\/.*|\n/g, " ");
  return [
    { start, end, text: "{ const __list = (" },
    insertion(loop.right.end, `); ${head}__list`),
    ...loopEdits(text, loop.body),
    insertion(node.end, "}"),
  ];
}
