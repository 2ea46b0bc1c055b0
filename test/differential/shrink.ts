import { runCase } from "./run-case.js";

const OPTIONS = ["plan", "sensitive", "key", "writeOnly"];

const without = (whole, key) =>
  Array.isArray(whole)
    ? whole.toSpliced(Number(key), 1)
    : Object.fromEntries(Object.entries(whole).filter(([name]) => name !== key));
const replaced = (whole, key, part) =>
  Array.isArray(whole) ? whole.with(Number(key), part) : { ...whole, [key]: part };

/** The data with one part left out, or one unknown made known. */
function* smallerData(data) {
  if (typeof data !== "object" || data === null) return;
  if ("$later" in data) yield data.$later;
  else for (const key of Object.keys(data)) yield without(data, key);
  for (const [key, part] of Object.entries(data))
    for (const smaller of smallerData(part)) yield replaced(data, key, smaller);
}

/** The fields with one of them, or one option, left out. */
function* smallerFields(fields) {
  for (const index of fields.keys()) yield without(fields, index);
  for (const [index, field] of fields.entries()) {
    for (const option of OPTIONS) if (option in field) yield replaced(fields, index, without(field, option));
    for (const inner of field.fields ? smallerFields(field.fields) : [])
      yield replaced(fields, index, { ...field, fields: inner });
  }
}

/** The object with only what the fields have. */
function fitted(fields, object) {
  if (object.$later) return { $later: fitted(fields, object.$later) };
  const part = (field, value) => {
    if (field.leaf) return value;
    if (field.nesting === "single") return fitted(field.fields, value);
    if (value.$later) return { $later: part(field, value.$later) };
    return Object.keys(value).reduce((whole, key) => replaced(whole, key, fitted(field.fields, value[key])), value);
  };
  return Object.fromEntries(
    fields.filter(({ name }) => name in object).map((field) => [field.name, part(field, object[field.name])]),
  );
}

function* smallerCases({ fields, configs }) {
  for (const index of configs.keys()) yield { fields, configs: without(configs, configs.length - 1 - index) };
  for (const fewer of smallerFields(fields))
    yield {
      fields: fewer,
      configs: configs.map(({ $first, $ignore, ...config }) => ({
        ...fitted(fewer, config),
        ...($first && { $first }),
        ...($ignore && { $ignore }),
      })),
    };
  for (const fewer of smallerData(configs)) yield { fields, configs: fewer };
}

/** The words of a fault that stay the same as its case shrinks. */
const kindOf = (fault = "") =>
  fault
    .split("\n")
    .slice(0, fault.includes("failed:") ? 2 : 1)
    .join()
    .replace(/\d+| at \S+:/g, "");

/** A case that has the same kind of fault, and from which nothing more can be left out. */
export async function shrink(testCase, result) {
  const drivers = result.driver === "in-process" ? ["in-process"] : undefined;
  // Starting over after each success would try the same failures again, and the real CLI is slow.
  let best = { testCase, result };
  for (let position = 0, improved = false; ; ) {
    const candidate = [...smallerCases(best.testCase)][position];
    if (!candidate && !improved) return best;
    const outcome = candidate && (await runCase(candidate, drivers));
    if (!candidate) [position, improved] = [0, false];
    else if (!outcome.malformed && kindOf(outcome.fault) === kindOf(result.fault))
      [best, improved] = [{ testCase: candidate, result: outcome }, true];
    else position++;
  }
}
