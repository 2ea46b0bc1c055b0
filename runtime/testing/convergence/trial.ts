import type { Resource } from "../../resources/managed/define-resource.js";
import type { ResourceModel } from "../../resources/shared/model.js";
import type { Field } from "../../schema/schema.js";
import type { StepResult } from "../scenario/expectation.js";
import type { ResourceSteps } from "../scenario/resource-steps.js";
import { type Proposal, proposalsFor } from "./proposals.js";

/** A configuration or a state, as a scenario has it. */
export type Values = Readonly<Record<string, unknown>>;

/** One experiment on a real API. */
export interface Trial {
  readonly model: ResourceModel;
  /** Gives a new instance of the resource. */
  readonly instance: () => ResourceSteps<Resource>;
  /** The least that makes an object. */
  readonly base: Values;
}

const TOLERANT = { allowErrors: true, allowDiff: true } as const;

/** A step's errors on one line. The provider has hidden its secrets in them. */
export const errorsOf = ({ errors }: StepResult): string =>
  errors.map(({ summary, detail }) => [summary, detail].filter(Boolean).join(": ").replace(/\s+/g, " ")).join(" ");

const isInconsistent = ({ errors }: StepResult, name?: string): boolean =>
  errors.some(
    ({ summary, path }) => /inconsistent/.test(summary) && (name === undefined || path.split(/[.[]/)[0] === name),
  );

const importIdOf = (format: string, state: Values): string =>
  format.replace(/\{(\w+)(\.\.\.)?\}/g, (_, name) => String(state[name]));

/** Runs `use` on a second instance that has imported the object. Undefined if the resource has no import format. */
async function imported<T>(
  { model, instance }: Trial,
  state: Values,
  use: (twin: ResourceSteps<Resource>) => Promise<T>,
): Promise<T | undefined> {
  const format = model.declaration.import;
  if (typeof format !== "string") return undefined;
  const twin = instance();
  await twin.import(importIdOf(format, state));
  return use(twin).finally(() => twin.forget());
}

/** What an import finds that the configuration does not say. It sees the API's answer with nothing remembered. */
async function afterImport(trial: Trial, field: Field, config: Values, state: Values): Promise<Proposal[]> {
  const { name, sensitive, writeOnly, nest } = field;
  if (sensitive || writeOnly) return [];
  const plan = await imported(trial, state, (twin) => twin.plan(config));
  const changed = plan?.changedPaths.filter(
    (path) => path.split(/[.[]/)[0] === name && !plan.unknownPaths.includes(path),
  );
  if (!plan || changed?.length === 0) return [];
  const isSecret = (path: string): boolean =>
    path
      .split(".")
      .reduce<Field | undefined>(
        (at, step) => (at?.nest?.fields ?? trial.model.schema.fields).find((one) => one.name === step),
        undefined,
      )?.sensitive === true;
  const found = plan.prior as Values;
  const [sent, isMissing] = [config[name], found[name] === null];
  const holders = trial.model.schema.fields.filter((other) => !other.configurable && found[other.name] === sent);
  // With `returned: false`, drift that the API does show would be missed. A number or a flag may match by chance.
  if (isMissing && typeof sent === "string" && sent !== "" && holders.length === 1) {
    const holder = holders[0]?.name;
    return [{ path: name, finding: `comes back as ${holder}`, correction: `readAs: "${holder}"` }];
  }
  return proposalsFor(name, sent, found[name], nest !== undefined).filter(({ path }) => !isSecret(path));
}

/** Sets an attribute, changes it and takes it away, and imports the object in between. */
export async function tryAttribute(
  trial: Trial,
  field: Field,
  values: readonly unknown[],
  isRead: boolean,
): Promise<Proposal[]> {
  const { name: path } = field;
  const resource = trial.instance();
  const found: Proposal[] = [];
  let taken = 0;
  for (const [at, value] of values.entries()) {
    if (taken === 2) break;
    const config = { ...trial.base, [path]: value };
    const step = await resource.apply(config, TOLERANT);
    if (step.errors.length === 0) {
      taken++;
      if ((await resource.plan(config)).action !== "no-op")
        found.push({ path, finding: "has a plan that is not empty after its apply" });
      if (isRead) found.push(...(await afterImport(trial, field, config, step.state as Values)));
      continue;
    }
    if (taken > 0 && step.action === "update") {
      await resource.destroy();
      const anew = await resource.apply(config, TOLERANT);
      const moves = isInconsistent(step) && !isInconsistent(step, path);
      const finding = moves ? "changes what was to stay, such as the id, when it is updated" : "cannot be updated";
      if (anew.errors.length === 0) return [...found, { path, finding, correction: "replace: true" }];
    }
    if (isInconsistent(step, path))
      return [...found, { path, finding: "is ignored or overruled when it is set", correction: 'mode: "computed"' }];
    if (taken + values.length - at > 2) {
      // There is a value to spare. The object goes back to the last one that was taken.
      if (taken > 0) await resource.apply({ ...trial.base, [path]: values[at - 1] }, TOLERANT);
      continue;
    }
    return [
      ...found,
      {
        path,
        finding: `was refused. Give it values that the API takes, or none. ${errorsOf(step)}`,
        correction: "values: []",
      },
    ];
  }
  if (Object.hasOwn(trial.base, path)) return found;
  const cleared = await resource.apply(trial.base, TOLERANT);
  const isKept = cleared.errors.length > 0 || cleared.warnings.some(({ summary }) => summary.includes(path));
  return isKept
    ? [
        ...found,
        {
          path,
          finding: `cannot be cleared. ${errorsOf(cleared)}`.trim(),
          correction: field.computed ? "replace: true" : 'mode: "optionalComputed"',
        },
      ]
    : found;
}

/** The computed flag or word that the deletion changed. */
function signOfDeletion(fields: readonly Field[], before: unknown, after: unknown, at = ""): Proposal | undefined {
  if (!before || !after) return undefined;
  const signs = fields.map(({ name, configurable, sensitive, nest }): Proposal | undefined => {
    const [was, is] = [(before as Values)[name], (after as Values)[name]];
    if (configurable || sensitive) return undefined;
    if (nest) return signOfDeletion(nest.fields, was, is, `${at}${name}.`);
    if (was === is || !(typeof is === "boolean" || (typeof is === "string" && /^[a-z_ -]+$/i.test(is))))
      return undefined;
    const value = JSON.stringify(is);
    return { path: at + name, finding: `is ${value} once the object is deleted`, correction: `gone: [${value}]` };
  });
  return signs.find(Boolean);
}

/** The fewest of `more` that a create needs beside the base, if it takes those that its errors name, some one, or all. */
export async function neededOf(trial: Trial, more: Values): Promise<Values | undefined> {
  let complaint = "";
  const works = async (extra: Values): Promise<boolean> => {
    const resource = trial.instance();
    const step = await resource.apply({ ...trial.base, ...extra }, TOLERANT);
    await resource.destroy();
    complaint = step.errors.map(({ detail }) => detail).join(" ");
    return step.errors.length === 0;
  };
  const entries = Object.entries(more);

  async function enough(): Promise<Values | undefined> {
    for (let named: Values = {}; ; ) {
      if (await works(named)) return named;
      const words = new Set(complaint.toLowerCase().replaceAll("_", "").split(/\W+/));
      const news = entries.filter(([name]) => !Object.hasOwn(named, name) && words.has(name.replaceAll("_", "")));
      if (news.length === 0) break;
      named = { ...named, ...Object.fromEntries(news) };
    }
    for (const [name, value] of entries) if (await works({ [name]: value })) return { [name]: value };
    return entries.length > 1 && (await works(more)) ? more : undefined;
  }

  let needed = await enough();
  for (const name of Object.keys(needed ?? {})) {
    const { [name]: _, ...fewer }: Values = needed ?? {};
    if (await works(fewer)) needed = fewer;
  }
  return needed;
}

/** Makes the plainest object, imports it, and deletes it behind the back of its instance. */
export async function tryObject(trial: Trial): Promise<{ readonly proposals: Proposal[]; readonly isMade: boolean }> {
  const resource = trial.instance();
  const made = await resource.apply(trial.base, TOLERANT);
  if (made.errors.length > 0) {
    const advice = 'Give what the API needs mode: "required", and values that it takes';
    return {
      isMade: false,
      proposals: [
        {
          path: "",
          finding: `cannot be created from ${Object.keys(trial.base).join(", ") || "nothing"}. ${advice}. ${errorsOf(made)}`,
        },
      ],
    };
  }
  const proposals: Proposal[] = [];
  const isDeleted = await imported(trial, made.state as Values, async (twin) => {
    const { prior } = await twin.plan(trial.base);
    for (const { name, configurable, computed, hasDefault } of trial.model.schema.fields)
      if (
        configurable &&
        !computed &&
        !hasDefault &&
        !Object.hasOwn(trial.base, name) &&
        (prior as Values)[name] !== null
      )
        proposals.push({ path: name, finding: "is filled in by the server", correction: 'mode: "optionalComputed"' });
    return twin.destroy();
  });
  if (!isDeleted) return { proposals, isMade: true };
  const after = await resource.refresh({ allowErrors: true });
  resource.forget();
  const [, status] = /answered (4\d\d)/.exec(errorsOf(after)) ?? [];
  const sign = after.errors.length === 0 && signOfDeletion(trial.model.schema.fields, made.state, after.state);
  if (sign) proposals.push(sign);
  else if (after.state !== null)
    proposals.push({
      path: "",
      finding: status
        ? `reads ${status} once it is deleted. Add gone: [${status}, 404] to the corrections`
        : `can still be read once it is deleted. Replace its read with one that then gives null. ${errorsOf(after)}`.trim(),
    });
  return { proposals, isMade: true };
}
