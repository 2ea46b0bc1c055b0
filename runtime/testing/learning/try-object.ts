import type { Data, Datum } from "../../rest/data.js";
import { type Finding, watchFindings } from "../../rest/findings.js";
import type { Field } from "../../schema/schema.js";
import type { Proposal } from "../convergence/proposals.js";
import { explain, ofFinding } from "./explain.js";
import { findCreate } from "./find-create.js";
import { type Applied, errorsOf, type Subject, type Trial, type Values, withSubject } from "./trial.js";

/** The computed flag or word that the deletion changed. */
function signOfDeletion(fields: readonly Field[], before: unknown, after: unknown, at = ""): Proposal | undefined {
  if (!before || !after) return undefined;
  const signs = fields.map(({ name, configurable, computed, sensitive, nest }): Proposal | undefined => {
    const [was, is] = [(before as Values)[name], (after as Values)[name]];
    if ((configurable && !computed) || sensitive) return undefined;
    if (nest) return signOfDeletion(nest.fields, was, is, `${at}${name}.`);
    if (was === is || !(typeof is === "boolean" || (typeof is === "string" && /^[a-z_ -]+$/i.test(is))))
      return undefined;
    return {
      path: at + name,
      finding: `is ${JSON.stringify(is)} once the object is deleted`,
      correction: { gone: [is] },
    };
  });
  return signs.find(Boolean);
}

/** The optional attributes that an import finds set. */
function filledIn({ model }: Trial, { imported, config }: Applied): Proposal[] {
  const prior = (imported?.prior ?? {}) as Values;
  return model.schema.fields
    .filter(
      ({ name, configurable, computed, hasDefault }) =>
        configurable && !computed && !hasDefault && !Object.hasOwn(config, name) && (prior[name] ?? null) !== null,
    )
    .filter(({ name }) => imported?.changedPaths.some((path) => path.split(/[.[]/)[0] === name))
    .map(({ name }) => ({
      path: name,
      finding: "is filled in by the server",
      correction: { mode: "optionalComputed" },
    }));
}

/** Deletes the object behind the back of its instance, which must then find it gone. */
async function tryDeletion(trial: Trial, subject: Subject, made: Applied): Promise<Proposal[]> {
  const findings: Finding[] = [];
  const stop = watchFindings((finding) => findings.push(finding));
  const deleted = await subject
    .withTwin(made.state as Values, (twin) => twin.destroy({ allowErrors: true }))
    .finally(stop);
  if (!deleted) return [];
  const watching = watchFindings((finding) => findings.push(finding));
  const after = await subject.resource.refresh({ allowErrors: true }).finally(watching);
  subject.resource.forget();
  const sign = after.errors.length === 0 && signOfDeletion(trial.model.schema.fields, made.state, after.state);
  if (sign) return [sign];
  const declared = findings.filter(({ declaration }) => declaration).map((finding) => ofFinding(finding, trial));
  if (declared.length > 0)
    return declared.map((one) => ({
      ...one,
      finding: `${one.finding}, once it is deleted. ${errorsOf(after)}`.trim(),
    }));
  if (after.state === null && deleted.errors.length === 0) return [];
  const errors = errorsOf(after) || errorsOf(deleted);
  const needsRoot = findings.some(({ kind }) => kind === "endpoint");
  return [
    {
      path: "",
      needsRoot,
      finding:
        `is not found to be gone once it is deleted. Declare gone or root, or replace its read. ${errors}`.trim(),
    },
  ];
}

/** What the provider's own creates show that one needs. */
async function ofRefusal(trial: Trial, made: Applied): Promise<Proposal[]> {
  const attempt = (values: Data) =>
    withSubject(trial, undefined, async ({ resource }) => {
      const step = await resource.apply(values, { allowErrors: true, allowDiff: true });
      return {
        isTaken: step.errors.length === 0,
        told: step.errors
          .map(({ detail }) => detail)
          .join(" ")
          .replace(/\s+/g, " "),
      };
    });
  const supplies = {
    base: made.config as Data,
    defaults: {},
    samples: trial.samples as Map<string, Datum[]>,
    borrowed: trial.borrowed,
  };
  // A create that was carried out is not tried again and again.
  const isRefused = made.state === null && !made.findings.some(({ kind }) => kind === "key" || kind === "job");
  const proposals = isRefused ? await findCreate(attempt, supplies) : undefined;
  if (proposals?.length) return proposals;
  const advice = 'Give what the API needs mode: "required", and values that it takes';
  return [
    {
      path: "",
      finding: `cannot be created from ${Object.keys(made.config).join(", ") || "nothing"}. ${advice}. ${errorsOf(made)}`,
    },
  ];
}

/** What a stage has found, and the plainest object if one could be made. */
export interface Found {
  readonly proposals: Proposal[];
  readonly bare?: Applied;
}

/** Makes the plainest object, imports it, and deletes it from outside. */
export async function tryObject(trial: Trial): Promise<Found> {
  const isSingleton = trial.server?.endpoint.options.singleton === true;
  const { made, proposals } = await withSubject(trial, undefined, async (subject) => {
    const made = await subject.apply(trial.base());
    const deletion = made.errors.length > 0 || isSingleton ? [] : await tryDeletion(trial, subject, made);
    return { made, proposals: [...filledIn(trial, made), ...deletion] };
  });
  const given = trial.server
    ? trial.model.schema.fields.filter(({ name }) => Object.hasOwn(made.config, name) && trial.samples.has(name))
    : [];
  const isReturned = ({ name }: Field): boolean =>
    trial.server?.endpoint.fields.find((one) => one.name === name)?.returned !== false;
  const respelt = given
    .filter(isReturned)
    .flatMap((field) => explain(trial, field, made, undefined))
    .filter(({ correction }) => correction);
  const declared = made.findings.filter(({ declaration }) => declaration).map((finding) => ofFinding(finding, trial));
  if (made.errors.length === 0) return { proposals: [...declared, ...respelt, ...proposals], bare: made };
  return { proposals: declared.length + respelt.length > 0 ? [...declared, ...respelt] : await ofRefusal(trial, made) };
}
