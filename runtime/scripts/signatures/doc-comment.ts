import type { Statement } from "@babel/types";

/** What a function's doc comment says. */
export interface DocComment {
  /** The first paragraph, on one line. */
  readonly summary: string;
  readonly description: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly deprecated: string | undefined;
}

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Reads the doc comment before a statement. Without one, everything is empty. */
export function docCommentOf({ leadingComments }: Statement): DocComment {
  const comment = leadingComments?.findLast(({ type, value }) => type === "CommentBlock" && value.startsWith("*"));
  const [text = "", ...tags] = (comment?.value ?? "").replace(/^[ \t]*\* ?/gm, "").split(/(?:^|\s)@(?=[a-z]+(?:\s|$))/);
  const parameters = new Map<string, string>();
  let deprecated: string | undefined;
  for (const tag of tags.map(oneLine)) {
    const [, name, about = ""] = /^param (?:\{.*?\} )?([\w$]+)(?: -)? ?(.*)$/.exec(tag) ?? [];
    if (name) parameters.set(name, about);
    else if (/^deprecated\b/.test(tag)) deprecated = tag.slice("deprecated".length).trim() || "It is deprecated.";
  }
  const description = text.trim();
  return { summary: oneLine(description.split(/\n\s*\n/)[0] ?? ""), description, parameters, deprecated };
}
