import { redactedStart } from "../diagnostics/redaction.js";
import { stringifyJson } from "../http/json/stringify-json.js";
import type { Datum } from "./data.js";
import { holdsSecret } from "./fields.js";
import type { DifferenceKind, Report } from "./findings.js";
import { isFreeForm, type Place } from "./place.js";

const MAX_SHOWN = 300;

/** A place where the API's answer is not what was written. */
export interface Difference {
  readonly kind: DifferenceKind;
  readonly place: Place;
  readonly asked: Datum;
  readonly answer: Datum;
  /** It is an error, though its kind is mostly a warning. */
  readonly isFatal?: boolean;
}

/** Whether the write has failed there. */
export const isUnmet = ({ kind, isFatal = false }: Difference): boolean =>
  isFatal || kind === "ignored" || kind === "changed";

type Wording = (name: string, asked: string, answer: string, place: Place) => [summary: string, detail: string];

const OTHERWISE = "If both mean the same, the attribute needs `equivalent`.";

const WORDINGS: Readonly<Record<DifferenceKind, Wording>> = {
  lacking: (name, asked) => [
    `The API's answer lacks ${name}`,
    `It was sent as ${asked}. The API may have dropped it, and no change to it will be noticed. If the API never returns it, the provider should declare \`returned: false\` for it, or \`readAs\` if it comes under another name.`,
  ],
  masked: (name, _, answer, { field }) => [
    `The API hides ${name}`,
    field.secret
      ? "It answers with another value, which is taken for a hash or a mask of it. If that is so, the provider should declare `returned: false` for it."
      : `It answers ${answer}, so no change to it will be noticed. The provider should declare it \`sensitive: true\`.`,
  ],
  respelt: (name, asked, answer) => [
    `The API answers with another spelling of ${name}`,
    `It was sent ${asked}, and holds ${answer}. They are taken to mean the same. If they do, the attribute needs \`equivalent\`. If they do not, write a value that the API keeps.`,
  ],
  added: (name, _, answer, place) => [
    `The API has added to ${name}`,
    `It also holds ${answer}, which is left out of the state. If that is the API's own, the attribute needs ${
      isFreeForm(place) ? "`equivalent`, or a type that takes `ignoreAdded`" : "`ignoreAdded`"
    }${place.form.kind === "list" ? ", on a set or with `equivalent: equivalence.unordered`" : ""}.`,
  ],
  reordered: (name, asked, answer) => [
    `The API has ${name} in another order`,
    `It was sent ${asked}, and holds ${answer}. The order is taken not to count. If it does not, the attribute needs \`equivalent: equivalence.unordered\`.`,
  ],
  kept: (name) => [
    `The API still has a value for ${name}`,
    "It was asked to clear it. If that value is its default, set it, or give the attribute a `default`. If the API clears it in another way, the provider should declare `cleared` for it.",
  ],
  edited: (name, _, answer) => [
    `${name} was changed since the plan`,
    `The API holds ${answer}, which this update has left alone. Plan again to see it.`,
  ],
  ignored: (name, asked, answer, { form }) => [
    `The API gave an inconsistent result for ${name}`,
    `The server accepted the update to ${asked}, but ignored it, and still holds ${answer}. If it cannot be updated, the attribute needs \`requiresReplace\`. ${
      "element" in form ? "If the server adds its own, it needs `ignoreAdded`; if it only merges, `cleared`. " : ""
    }If the server's reads lag, the resource needs \`consistentWithin\`. ${OTHERWISE}`,
  ],
  changed: (name, asked, answer) => [
    `The API gave an inconsistent result for ${name}`,
    `The server accepted ${asked}, but holds ${answer}. Write a value that the server keeps. ${OTHERWISE}`,
  ],
};

/** The differences in words, one of each kind for an attribute. */
export function reportsOf(differences: readonly Difference[]): Report[] {
  const reports = new Map<string, Report>();
  for (const { kind, place, asked, answer } of differences) {
    const { field } = place;
    if (reports.has(`${kind} ${field.path}`)) continue;
    const shown = (value: Datum): string => {
      if ((value ?? null) === null) return "nothing";
      return holdsSecret(field) ? "a sensitive value" : redactedStart(stringifyJson(value), MAX_SHOWN);
    };
    // The keys of a secret map are a part of the secret.
    const [name, at] = field.secret ? [field.path, place.steps.slice(0, 1)] : [place.path, place.steps];
    const [summary, detail] = WORDINGS[kind](name, shown(asked), shown(answer), place);
    reports.set(`${kind} ${field.path}`, { kind, path: field.path, summary, detail, at });
  }
  return [...reports.values()];
}
