import { join } from "node:path";
import { errorText } from "../../../diagnostics/error-text.js";
import { redact } from "../../../diagnostics/redaction.js";
import { type Proposal, sentenceOf } from "../../../testing/convergence/proposals.js";
import { examine } from "../../../testing/learning/examine.js";
import { StepError } from "../../../testing/scenario/expectation.js";
import { groupBy } from "../../../values/group-by.js";
import { CommandError } from "../../shared/command-error.js";
import { loadProvider } from "../../shared/load-provider.js";
import type { Progress } from "../../shared/progress.js";
import { apiOptions } from "../code/api-code.js";
import { variablePrefix } from "../code/config-file.js";
import { testPlan } from "../code/test-file.js";
import { type AttributeModel, attributesIn, type ObjectModel } from "../inference/model.js";
import { prerequisites } from "../inference/prerequisites.js";
import { withNames } from "../inference/renaming.js";
import { section } from "../output/report.js";
import type { ProviderSource } from "../provider-source.js";
import { LEARNT_FILE, type Learnt, writeLearnt } from "./learnt-file.js";

// Each round of a resource must learn something new, so this is only reached by a server that answers at random.
const MAX_ROUNDS = 12;
const MAX_MISSES = 3;
const MAX_EVIDENCE = 600;

/** What learning works with. */
interface Setting {
  readonly out: string;
  /** The provider's settings for the test server. */
  readonly config: object;
  readonly handled: readonly string[];
  /** A route that may show the endpoint to be right. */
  readonly root: string | undefined;
  readonly progress: Progress;
  readonly regenerate: (learnt: readonly Learnt[]) => Promise<ProviderSource>;
}

/** What it has come to. */
interface Lesson {
  readonly source: ProviderSource;
  readonly hasLearnt: boolean;
  readonly report: string;
  /** What still fails, if anything does. */
  readonly failures: string | undefined;
}

/** The settings for the test server, from the variables that the generated tests read. */
export function testConfig(name: string): object {
  const prefix = `${variablePrefix(name)}_TEST`;
  const { [`${prefix}_ENDPOINT`]: endpoint, [`${prefix}_HEADERS`]: headers = "{}" } = process.env;
  if (!endpoint)
    throw new CommandError(`--learn creates and deletes objects, so it needs a test server in ${prefix}_ENDPOINT.`);
  try {
    const given: unknown = JSON.parse(headers);
    if (
      !Array.isArray(given) &&
      Object.values(given as object).every((value) => typeof value === "string") &&
      typeof given === "object"
    )
      return { endpoint, headers: given };
  } catch {
    // The parser's own message would quote the text, which holds a secret.
  }
  throw new CommandError(`${prefix}_HEADERS must be a JSON object of texts, such as {"Authorization": "Bearer ..."}.`);
}

/** An attribute's path before corrections renamed it. */
function foundPath(attributes: readonly AttributeModel[], [first, ...rest]: readonly string[]): string[] {
  const attribute = attributes.find(({ name }) => name === first);
  return first === undefined
    ? []
    : [attribute?.foundAs ?? first, ...foundPath(attribute ? attributesIn(attribute.type) : [], rest)];
}

function entryFor(model: ObjectModel, proposal: Proposal, correction: object): Learnt {
  const evidence = redact(sentenceOf(proposal)).slice(0, MAX_EVIDENCE).toWellFormed();
  if (proposal.path !== "")
    return {
      resource: model.foundAs,
      attribute: foundPath(model.attributes, proposal.path.split(".")).join("."),
      correction,
      evidence,
    };
  // Its templates are in the final names of attributes.
  const names = new Map(
    model.attributes.flatMap(({ name, foundAs = name }) => (name === foundAs ? [] : [[name, foundAs] as const])),
  );
  const [asFound] = withNames({ ...model, otherUpdates: [correction as never] }, names).otherUpdates;
  return { resource: model.foundAs, correction: asFound ?? correction, evidence };
}

const idOf = ({ resource, attribute, correction }: Learnt): string => JSON.stringify([resource, attribute, correction]);

/** What is new in the proposals. An optional attribute that nothing puts right is left untested, with the reason. */
function newsIn(model: ObjectModel, proposals: readonly Proposal[], learnt: readonly Learnt[]): Learnt[] {
  const known = new Set(learnt.map(idOf));
  const isNew = (entry: Learnt): boolean => !known.has(idOf(entry)) && Boolean(known.add(idOf(entry)));
  return [...groupBy(proposals, ({ path }) => path.split(".")[0] ?? "")].flatMap(([top, all]) => {
    const news = all
      .flatMap((proposal) => (proposal.correction ? [entryFor(model, proposal, proposal.correction)] : []))
      .filter(isNew);
    const [first] = all;
    const isOptional = model.attributes.some(({ name, mode }) => name === top && mode.startsWith("optional"));
    if (news.length > 0 || !first || !isOptional) return news;
    return [entryFor(model, { path: top, finding: `is left untested: ${sentenceOf(first)}` }, { values: [] })].filter(
      isNew,
    );
  });
}

/** Whether the news are of optional attributes, and bear on no other. Then only those need another trial. */
function isLocal({ attributes }: ObjectModel, news: readonly Learnt[]): boolean {
  const isOptional = (path = ""): boolean =>
    attributes.some(({ name, foundAs = name, mode }) => foundAs === path.split(".")[0] && mode.startsWith("optional"));
  return news.every(
    ({ attribute, correction }) =>
      isOptional(attribute) &&
      Object.keys(correction).every((option) => /^(cleared|values|equivalent|ignoreAdded)$/.test(option)),
  );
}

/** An envelope that most resources were seen to have is the API's, and so also that of those which were not tried. */
function sharedEnvelope(learnt: readonly Learnt[], tried: number): Learnt[] {
  const answerOf = ({ correction }: Learnt): unknown => Object(correction).answer;
  if (learnt.some((one) => one.resource === undefined && answerOf(one) !== undefined)) return [];
  const envelopes = groupBy(
    learnt.filter((one) => one.attribute === undefined && typeof answerOf(one) === "string"),
    (one) => String(answerOf(one)),
  );
  const [answer, all = []] = [...envelopes].find(([, some]) => some.length > 1 && 2 * some.length > tried) ?? [];
  const evidence = `The answers of ${all.map(({ resource }) => resource).join(", ")} are all inside ${answer}.`;
  return answer === undefined ? [] : [{ correction: { answer }, evidence }];
}

function reportOf(out: string, news: readonly Learnt[], learnt: readonly Learnt[], passed: readonly string[]): string {
  const lineOf = ({ resource = "all", attribute, correction }: Learnt): string =>
    `${[resource, attribute ?? []].flat().join(".")}: ${JSON.stringify(correction).slice(0, 160)}`;
  const untested = learnt.filter(({ correction }) => Object(correction).values?.length === 0);
  return [
    ...section(
      `Learnt (${join(out, LEARNT_FILE)} has the evidence; review it):`,
      news.filter((one) => !untested.includes(one)).map(lineOf),
    ),
    ...section(
      "Untested, until corrections.ts gives values that the API takes:",
      [...groupBy(untested, ({ resource = "" }) => resource)].map(
        ([resource, all]) => `${resource}: ${all.map(({ attribute }) => attribute).join(", ")}`,
      ),
    ),
    ...section("These pass their tests:", passed.length > 0 ? [passed.join(", ")] : []),
  ].join("\n");
}

/** Runs each resource's test, writes down what it proposes and generates again, until it passes or has no more to say. */
export async function learn(
  { out, config, handled, root, progress, regenerate }: Setting,
  first: ProviderSource,
  earlier: readonly Learnt[],
): Promise<Lesson> {
  const learnt = [...earlier];
  let source = first;
  let provider = await loadProvider(join(out, "main.ts"));
  let [hasReached, misses] = [false, 0];
  const failures = new Map<string, string[]>();
  const resources = (): ObjectModel[] => source.objects.filter(({ operations }) => operations.create);
  const modelOf = (foundAs: string): ObjectModel | undefined => resources().find((one) => one.foundAs === foundAs);

  async function adopt(news: readonly Learnt[]): Promise<void> {
    source = await regenerate([...learnt, ...news]);
    provider = await loadProvider(join(out, "main.ts"));
    learnt.push(...news);
    await writeLearnt(out, learnt);
  }

  function test(model: ObjectModel, only: readonly string[] | undefined): Promise<Proposal[]> {
    const { otherUpdates, ...plan } = testPlan(model, source.objects, source.shapeOf);
    const routes = handled.includes(model.name)
      ? {}
      : { routes: apiOptions(model), ...(otherUpdates && { otherUpdates }) };
    return examine(provider, model.name, { config, ...plan, ...routes }, only).then(
      (proposals) => {
        hasReached = true;
        return proposals;
      },
      (error: unknown) => {
        if (error instanceof StepError)
          return [
            { path: "", finding: `could not be tried, for want of a parent. ${error.message.replace(/\s+/g, " ")}` },
          ];
        // One route may refuse the login. Where none has worked yet, it is the server or the login that is wrong.
        if (!hasReached && ++misses >= Math.min(MAX_MISSES, resources().length))
          throw new CommandError(
            `Cannot go on learning ${model.name} on the test server: ${redact(errorText(error))}`,
            { cause: error },
          );
        return [{ path: "", finding: `could not be tried: ${errorText(error)}` }];
      },
    );
  }

  async function study(foundAs: string): Promise<void> {
    failures.set(foundAs, []);
    let only: string[] | undefined;
    for (let round = 1; ; round++) {
      const model = modelOf(foundAs);
      if (!model) return;
      // What a resource needs may only show once it is learnt.
      for (const parent of prerequisites(model, source.objects))
        if (!failures.has(parent.foundAs)) await study(parent.foundAs);
      progress(`Trying ${model.name}${round > 1 ? " again" : ""}`);
      const proposals = await test(modelOf(foundAs) ?? model, only);
      const rooted = proposals.map((one) => (one.needsRoot && root ? { ...one, correction: { root } } : one));
      const news = round < MAX_ROUNDS ? newsIn(model, rooted, learnt) : [];
      failures.set(foundAs, proposals.map(sentenceOf));
      if (news.length === 0) return;
      only = isLocal(model, news) ? proposals.map(({ path }) => path.split(".")[0] ?? "") : undefined;
      try {
        await adopt(news);
      } catch (error) {
        if (!(error instanceof CommandError)) throw error;
        // What was found does not go with what the author has said.
        failures.get(foundAs)?.push(error.message);
        return adopt([]);
      }
    }
  }

  for (const { foundAs } of resources()) if (!failures.has(foundAs)) await study(foundAs);
  const passed = resources().filter(({ foundAs }) => failures.get(foundAs)?.length === 0);
  const shared = sharedEnvelope(learnt, passed.length);
  if (shared.length > 0) {
    const before = new Map(resources().map((model) => [model.foundAs, JSON.stringify(apiOptions(model))]));
    await adopt(shared);
    for (const model of resources())
      if (before.get(model.foundAs) !== JSON.stringify(apiOptions(model))) await study(model.foundAs);
  }

  const failed = resources().flatMap(({ name, foundAs }) =>
    (failures.get(foundAs) ?? []).map((sentence) => `${name}: ${sentence}`),
  );
  const names = resources().flatMap(({ name, foundAs }) => (failures.get(foundAs)?.length === 0 ? [name] : []));
  return {
    source,
    hasLearnt: learnt.length > earlier.length,
    report: reportOf(out, learnt.slice(earlier.length), learnt, names),
    failures: section(
      "These still fail their tests. Correct them in corrections.ts, or leave them out:",
      failed.map((line) => redact(line)),
    )[0]?.trimEnd(),
  };
}
