import { type Datum, isSame, isZero, textOf } from "../../rest/data.js";
import { unwrapped } from "../../rest/decode.js";
import { asCode, type Finding } from "../../rest/findings.js";
import type { Field } from "../../schema/schema.js";
import { type Proposal, proposalsFor } from "../convergence/proposals.js";
import { placesIn, valuesIn } from "./places.js";
import { type Applied, shownAfter, type Trial, type Values } from "./trial.js";

const MAX_SHOWN = 80;

const holdsSecret = ({ sensitive, writeOnly, nest }: Field): boolean =>
  sensitive || writeOnly || (nest?.fields.some(holdsSecret) ?? false);

const shown = (value: unknown): string => {
  const text = JSON.stringify(value ?? null, (_, part) => (typeof part === "bigint" ? Number(part) : part));
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
};

/** A value that is not at its own place in the answer may be at another, or show in something else. */
function ofMissing(trial: Trial, field: Field, step: Applied, bare: Applied | undefined): Proposal {
  const [path, sent] = [field.name, step.config[field.name]];
  const never: Proposal = { path, finding: "is never returned", correction: { returned: false } };
  const found = (step.imported?.prior ?? {}) as Values;
  // With `returned: false`, drift that the API does show would be missed. A number or a flag may match by chance.
  const holders = trial.model.schema.fields.filter((other) => !other.configurable && found[other.name] === sent);
  if (typeof sent === "string" && sent !== "" && holders.length === 1)
    return { path, finding: `comes back as ${holders[0]?.name}`, correction: { readAs: holders[0]?.name } };
  const { raw } = step;
  if (!raw || !trial.server) return never;

  const { read, fields } = trial.server.endpoint;
  const apiName = fields.find(({ name }) => name === path)?.apiName ?? path;
  const [now, before] = [raw, bare?.raw].map((reply) => placesIn(unwrapped(reply?.body, read?.answer)));
  const isNews = (place: string, value: Datum): boolean =>
    !isZero(value) && !before?.some(([other, was]) => other === place && isSame(was, value));
  const isNamesake = (place: string): boolean => place.split(".").at(-1) === apiName;
  const isSent = (value: Datum): boolean =>
    typeof sent !== "boolean" && (isSame(value, sent as Datum) || textOf(value) === sent);
  const isOthers = (place: string): boolean =>
    fields.some((other) => other.apiName === place && step.config[other.name] !== undefined);
  const news = now?.filter(([place, value]) => place !== "" && isNews(place, value) && !isOthers(place)) ?? [];
  const [readAs] =
    news.find(([place]) => isNamesake(place) && place !== apiName) ??
    news.find(([, value]) => typeof sent !== "number" && isSent(value)) ??
    [];
  if (readAs !== undefined && readAs !== apiName)
    return { path, finding: `comes back at ${readAs}: ${raw.told}`, correction: { readAs } };

  const texts = valuesIn(sent).filter((part): part is string => typeof part === "string" && part.length > 3);
  const hasTrace = texts.some((text) =>
    textOf(raw.body as Datum)
      .toLowerCase()
      .includes(text.toLowerCase()),
  );
  if (hasTrace || field.required || (holdsSecret(field) && /credential|secret|password/.test(path)))
    return { ...never, finding: `is never returned: ${raw.told} without it` };
  return leavesNoTrace(path, path, holdsSecret(field) ? undefined : sent, raw.told);
}

function leavesNoTrace(path: string, part: string, sent: unknown, told: string): Proposal {
  // To call it unreturned would end the warning that users get, though the server may well drop it.
  const finding = `leaves no trace: it was sent ${sent === undefined ? "a value" : shown(sent)}, and ${told} without ${part === path ? "it" : part}. Users who set it are warned. If the server does keep it, say returned: false`;
  return { path, finding, correction: { values: [] } };
}

const fieldAt = ({ model }: Trial, steps: readonly string[]): Field | undefined =>
  steps.reduce<Field | undefined>(
    (outer, step) => (outer?.nest ?? model.schema).fields.find(({ name }) => name === step),
    undefined,
  );

/** What `restApi` warned of, as a proposal. */
export function ofFinding({ kind, path = "", declaration }: Finding, trial: Trial): Proposal {
  const steps = path.split(".");
  const isSecret = steps.some((_, at) => fieldAt(trial, steps.slice(0, at + 1))?.sensitive);
  if (kind === "lacking" && isSecret) return { path, finding: "is never returned", correction: { returned: false } };
  if (kind === "lacking") return leavesNoTrace(path.split(".")[0] ?? path, path, undefined, "the server answered");
  if (kind === "masked")
    return { path, finding: "comes back masked", correction: isSecret ? { returned: false } : { sensitive: true } };
  if (kind === "reordered") return { path, finding: "is reordered", correction: { equivalent: "unordered" } };
  const { fields, ...whole } = declaration ?? {};
  const own = Object(fields)[path];
  const finding = `makes the provider report "${kind}"${declaration ? `, which ${asCode(declaration)} settles` : ""}`;
  if (own) return { path, finding, correction: own };
  return Object.keys(whole).length > 0 ? { path: "", finding, correction: whole } : { path, finding };
}

/** Why an attribute is not read as a step wrote it. `bare` is the plainest object. */
export function explain(trial: Trial, field: Field, step: Applied, bare: Applied | undefined): Proposal[] {
  const { name, sensitive, writeOnly } = field;
  const { imported, config, findings } = step;
  const isOwn = (path = ""): boolean => path.split(/[.[]/)[0] === name;
  const warned = findings.filter(({ kind, path }) => isOwn(path) && !/^(kept|ignored|changed|edited)$/.test(kind));
  const ofWarnings = (): Proposal[] => (trial.server ? warned.map((finding) => ofFinding(finding, trial)) : []);
  if (sensitive || writeOnly || !imported) return ofWarnings();
  const [sent, answer] = [config[name], shownAfter(step, name)];
  // Many APIs leave a zero out.
  if (isZero(sent as Datum) && (answer ?? null) === null) return [];
  if (!imported.changedPaths.some((path) => isOwn(path) && !imported.unknownPaths.includes(path))) return ofWarnings();
  const proposals = proposalsFor(name, sent, answer, field).map((proposal) => {
    if (proposal.path === name && proposal.correction?.["returned"] === false)
      return ofMissing(trial, field, step, bare);
    if (proposal.correction?.["returned"] === false && step.raw)
      return leavesNoTrace(name, proposal.path, undefined, step.raw.told);
    const isShown = trial.server && !holdsSecret(field);
    return isShown
      ? {
          ...proposal,
          finding: proposal.finding.replace(
            /(?=\. If|$)/,
            () => `: it was sent ${shown(sent)}, and the server holds ${shown(answer)}`,
          ),
        }
      : proposal;
  });
  return proposals.length > 0 ? proposals : ofWarnings();
}

/** An attribute that is declared as never returned, and that the answer has as it was sent. */
export function ofReturned({ server }: Trial, field: Field, { raw, config }: Applied): Proposal[] {
  const declared = server?.endpoint.fields.find(({ name }) => name === field.name);
  if (!raw || declared?.returned !== false || holdsSecret(field) || isZero(config[field.name] as Datum)) return [];
  const held = Object(unwrapped(raw.body, server?.endpoint.read?.answer))[declared.apiName];
  const finding = `is returned, though it is not described so: ${raw.told} with it`;
  return isSame(held, config[field.name] as Datum)
    ? [{ path: field.name, finding, correction: { returned: true } }]
    : [];
}
