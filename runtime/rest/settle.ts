import { orElse } from "../diagnostics/error-text.js";
import { parseJson } from "../http/json/parse-json.js";
import { stringifyJson } from "../http/json/stringify-json.js";
import { isMask } from "../matching/masks.js";
import { type Data, type Datum, dataFrom, fingerprint, isBlank, isData, isSame, own } from "./data.js";
import { below, type Form, type RestField } from "./fields.js";
import type { Memory } from "./memory.js";
import { hasSameLetters, holds, isRespelling, partners } from "./respelling.js";

/** One place in an object: what is wanted there, what the API answered, and what was there before the write. */
interface Spot {
  readonly path: string;
  readonly form: Form;
  readonly field?: RestField;
  readonly wanted: Datum;
  readonly answer: Datum;
  readonly prior: Datum;
}

/** The state that an answer stands for. */
export interface Settled {
  readonly state: Data;
  /** The paths at which a write did not take. */
  readonly unmet: readonly string[];
  /** Those of them at which the API kept what was to be cleared. */
  readonly kept: readonly string[];
}

/**
 * Compares an answer with the plan or the state. After a write it notes in `memory` where the API respelt, reordered,
 * withheld or filled in a value, and gives the planned one. After a read, the same answer still stands for that value,
 * and any other is drift.
 */
export function settle(
  fields: readonly RestField[],
  values: Pick<Spot, "wanted" | "answer" | "prior">,
  memory: Memory,
  after: "write" | "read",
): Settled {
  const unmet: string[] = [];
  const kept: string[] = [];

  const part = ({ path, wanted, answer, prior }: Spot, key: string, form: Form): Spot => ({
    path: below(path, key),
    form,
    wanted: own(wanted, key),
    answer: own(answer, key),
    prior: own(prior, key),
  });

  function inMap(spot: Spot, form: Form, wanted: Data, answer: Data): Datum {
    const entries = [...new Set([...Object.keys(wanted), ...Object.keys(answer)])].map((key) => {
      const inner = part(spot, key, form);
      const value = visit({ ...inner, wanted: inner.wanted ?? null });
      return [key, value === null && inner.wanted === undefined ? undefined : value] as const;
    });
    return dataFrom(entries);
  }

  function inList(spot: Spot, form: Form, wanted: Datum[], answer: Datum[]): Datum {
    const { path } = spot;
    const prior = Array.isArray(spot.prior) ? spot.prior : [];
    const element = (at: number, position: number): NonNullable<Datum> | null =>
      visit({ path: below(path, at), form, wanted: wanted[at], answer: answer[position], prior: undefined }) ?? null;
    const inOrder = (): Datum => answer.map((given, at) => (at < wanted.length ? element(at, at) : (given ?? null)));
    if (after === "read" && !memory.rearranged.has(path)) return inOrder();
    const found = partners(form, wanted, answer);
    const taken = new Set(found);
    const added = answer.filter((_, position) => !taken.has(position));
    if (after === "write") {
      if (found.includes(-1) || partners(form, prior, added).some((position) => position >= 0)) {
        unmet.push(path);
        return inOrder();
      }
      if (added.length > 0 || found.some((position, at) => position !== at))
        memory.rearranged.set(path, added.map(fingerprint));
    }
    const known = memory.rearranged.get(path) ?? [];
    const news = added.filter((given) => !known.includes(fingerprint(given))).map((given) => given ?? null);
    return [...found.flatMap((position, at) => (position < 0 ? [] : [element(at, position)])), ...news];
  }

  function inJson(spot: Spot): Datum {
    const [wanted, answer, prior] = [spot.wanted, spot.answer, spot.prior].map((text) =>
      typeof text === "string" ? orElse(() => parseJson(text) as Datum, text) : text,
    );
    const value = visit({ path: spot.path, form: { kind: "dynamic" }, wanted, answer, prior });
    return isSame(value, wanted) ? spot.wanted : stringifyJson(value);
  }

  function isTolerable({ path, form, field, wanted, answer, prior }: Spot): boolean {
    if (isBlank(wanted) && isBlank(answer)) return true;
    if (wanted === null && !isBlank(prior) && holds(form, prior, answer)) {
      unmet.push(path);
      if (field) kept.push(path);
      return field !== undefined;
    }
    if (wanted === null || isRespelling(wanted, answer)) return true;
    // If the old value is still there, the write may as well have been ignored.
    if (hasSameLetters(wanted, answer) && !isSame(prior, answer)) return true;
    return field !== undefined && (answer === undefined || (field.sensitive && !isSame(prior, answer)));
  }

  function visit(spot: Spot): Datum {
    const { path, form, field, wanted, answer } = spot;
    if (field?.returned === false) return wanted;
    if (after === "read" && (wanted ?? null) === null && !memory.answered.has(path)) return withoutEmpty(spot);
    if (after === "read" && memory.answered.get(path) === fingerprint(answer)) return wanted;
    if (
      wanted === undefined ||
      (field && !field.configurable && (after === "read" || !isBlank(answer)) && !isHidden(spot))
    )
      return answer;
    if (form.kind === "object" && isData(wanted) && isData(answer))
      return dataFrom(
        form.fields.map((child) => [child.name, visit({ ...part(spot, child.name, child.form), field: child })]),
      );
    if (form.kind === "json" && typeof wanted === "string" && typeof answer === "string") return inJson(spot);
    const inner = "element" in form ? form.element : form;
    if (isData(wanted) && isData(answer)) return inMap(spot, inner, wanted, answer);
    if (Array.isArray(answer) && Array.isArray(wanted)) return inList(spot, inner, wanted, answer);
    if (isSame(wanted, answer)) return wanted;
    if (after === "read") return answer;
    if (isTolerable(spot)) {
      memory.answered.set(path, fingerprint(answer));
      return wanted;
    }
    unmet.push(path);
    return answer;
  }

  const state = visit({ ...values, path: "", form: { kind: "object", fields } }) as Data;
  return { state, unmet, kept };
}

const isHidden = ({ wanted, answer }: Spot): boolean =>
  typeof wanted === "string" && typeof answer === "string" && isMask(answer, wanted);

/** The answer, with null for each optional value of no fixed type that is empty. Terraform would tell the two apart. */
function withoutEmpty({ form, field, answer }: Pick<Spot, "form" | "field" | "answer">): Datum {
  if (form.kind === "object" && isData(answer))
    return dataFrom(
      form.fields.map((child) => [
        child.name,
        withoutEmpty({ form: child.form, field: child, answer: own(answer, child.name) }),
      ]),
    );
  if (form.kind === "list" && Array.isArray(answer))
    return answer.map((element) => withoutEmpty({ form: form.element, answer: element }) ?? null);
  const isEmpty =
    form.kind === "json"
      ? answer === "{}" || answer === "[]"
      : form.kind === "dynamic" && typeof answer === "object" && isBlank(answer);
  return isEmpty && field?.member.mode === "optional" ? null : answer;
}
