import type { Comment, Statement } from "@babel/types";
import { treeOf } from "../code/syntax.js";
import type { Declared } from "./declarations.js";

/** What a function's doc comment says. */
export interface DocComment {
  /** The first paragraph, on one line. */
  readonly summary: string;
  readonly description: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly deprecated: string | undefined;
  readonly allowUnknown: boolean;
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

const commentOn = ({ leadingComments }: Statement): Comment | undefined =>
  leadingComments?.findLast(({ type, value }) => type === "CommentBlock" && value.startsWith("*"));

/** The overloads of a function, which usually have its comment. */
function overloadsOf({ file, node }: Declared): Statement[] {
  const name = node.type === "FunctionDeclaration" && node.id?.name;
  return treeOf(file).body.filter((statement) => {
    const inner = "declaration" in statement ? statement.declaration : statement;
    return inner?.type === "TSDeclareFunction" && inner.id?.name === name;
  });
}

/** Reads a function's doc comment. Without one, everything is empty. */
export function docCommentOf(declared: Declared): DocComment {
  const comment = commentOn(declared.statement) ?? overloadsOf(declared).map(commentOn).find(Boolean);
  const [text = "", ...tags] = (comment?.value ?? "")
    .replace(/^[ \t]*\* ?/gm, "")
    .split(/(?:^|\s)@(?=[a-z][A-Za-z]*(?:\s|$))/);
  const parameters = new Map<string, string>();
  let deprecated: string | undefined;
  for (const tag of tags.map(oneLine)) {
    const [, name, about = ""] = /^param (?:\{.*?\} )?([\w$]+)(?: -)? ?(.*)$/.exec(tag) ?? [];
    if (name) parameters.set(name, about);
    else if (/^deprecated\b/.test(tag)) deprecated = tag.slice("deprecated".length).trim() || "It is deprecated.";
  }
  const description = text.trim();
  const allowUnknown = tags.some((tag) => /^allowUnknown\b/i.test(tag));
  return { summary: oneLine(description.split(/\n\s*\n/)[0] ?? ""), description, parameters, deprecated, allowUnknown };
}
