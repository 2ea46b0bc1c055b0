import type { Documented } from "../../diagnostics/documented.js";
import { withLineFeeds } from "../shared/read-text.js";

// An underscore inside a word and an ampersand that starts no entity mean nothing, and are common in names and URLs.
const MARKUP = /[\\`*[\]<>~|$]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
const CODE_SPAN = /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g;

const escapeInline = (text: string): string => text.replace(MARKUP, "\\$&");

const escapeStart = (line: string): string => line.replace(/^[#+=:-]/, "\\$&").replace(/^(\d+)([.)])(?!\S)/, "$1\\$2");

/** Markdown that shows exactly this text. Its paragraphs stay paragraphs. */
export function plain(text: string): string {
  const lines = withLineFeeds(text).trim().split("\n");
  return lines.map((line) => escapeStart(escapeInline(line.trim()))).join("\n");
}

/** Markdown for the sentence of a validator, a modifier or an equivalence: text, apart from its code spans. */
export function prose(sentence: string): string {
  const text = sentence.replace(/[\r\n]+/g, " ").trim();
  let markdown = "";
  let copied = 0;
  for (const { 0: span, index } of text.matchAll(CODE_SPAN)) {
    markdown += escapeInline(text.slice(copied, index)) + span;
    copied = index + span.length;
  }
  return escapeStart(markdown + escapeInline(text.slice(copied)));
}

/** A definition's own words, as Markdown. */
export function described({ description = "", markdownDescription }: Documented): string {
  return markdownDescription ? withLineFeeds(markdownDescription).trim() : plain(description);
}

/** A code block that nothing in the text can close. */
export function fenced(language: string, text: string): string {
  let fence = "```";
  while (text.includes(fence)) fence += "`";
  return `${fence}${language}\n${text}\n${fence}`;
}

/** The parts that are there, with blank lines between them. */
export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** A heading and its parts; nothing if there are none. */
export function section(heading: string, ...parts: readonly (string | false | undefined)[]): string {
  const body = paragraphs(...parts);
  return body && paragraphs(heading, body);
}

/** A list item: its label, the author's description, our sentences, and a list inside it. */
export function item(label: string, description: string, facts: readonly string[], inner: readonly string[]): string {
  // A description that starts or ends with a list or a code block must have its lines to itself.
  const standsApart = description.includes("\n");
  const ended = facts.length > 0 && /[\p{L}\p{N}`]$/u.test(description) ? `${description}.` : description;
  const text = standsApart
    ? paragraphs(label, description, facts.join(" "))
    : [label, ended, ...facts].filter(Boolean).join(" ");
  return `- ${[text, ...inner].join(standsApart ? "\n\n" : "\n").replace(/\n(?!\n)/g, "\n  ")}`;
}

/** The first paragraph of the text as a YAML string on one line. */
export function yamlString(text: string): string {
  const [first = ""] = withLineFeeds(text)
    .trim()
    .split(/\n\s*\n/, 1);
  return JSON.stringify(
    first
      .toWellFormed()
      .replace(/[\s\p{Cc}\ufffe\uffff]+/gu, " ")
      .trim(),
  );
}
