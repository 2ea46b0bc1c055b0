import type { Corrections } from "../../../rest/corrections.js";
import { namesIn } from "../../../rest/route.js";
import { accessOf } from "../inference/access.js";
import { inferProvider, type Survey } from "../inference/infer-provider.js";
import type { ObjectModel } from "../inference/model.js";
import { keepDeclarations, keepNames, keepShape } from "./keep-attributes.js";
import { continuations, keepObjects } from "./keep-objects.js";
import type { Kept } from "./kept-file.js";
import { type EarlierObject, earlierLogins, earlierObjects } from "./read-earlier.js";

function keepAround({ plural, importId = "" }: EarlierObject, now: ObjectModel): Kept[] {
  const resource = now.foundAs;
  const address = namesIn(importId).map((name) => now.attributes.find((one) => one.name === name)?.foundAs ?? name);
  const isReordered = address.length > 0 && namesIn(importId).join() !== now.address.join();
  return [
    ...(plural !== undefined && plural !== now.plural
      ? [{ resource, plural, offer: `Its list would now be called ${now.plural}.` }]
      : []),
    ...(isReordered ? [{ resource, address, offer: `Its import id would now be ${now.address.join("/")}.` }] : []),
  ];
}

/**
 * Compares the provider of format 1 in a folder with what the description now gives, and says what must be kept so that
 * its names, its types, its corrections and its users' state all stay good. Each step rests on those before it.
 */
export async function whatToKeep(folder: string, survey: Survey, corrections: Corrections): Promise<Kept[]> {
  const continued = continuations(await earlierObjects(folder), survey, corrections);
  const kept = keepObjects(continued, survey, corrections);
  const { resources = {} } = corrections;
  const given = (name: string) => (Object.hasOwn(resources, name) && resources[name]) || {};
  const bare = Object.entries(resources).map(([name, correction]) => [
    name,
    { ...correction, ...(correction.attributes && { attributes: {} }) },
  ]);
  const withoutAttributes = { ...corrections, resources: Object.fromEntries(bare) };

  function step(
    some: Corrections,
    compare: (earlier: EarlierObject, now: ObjectModel) => Kept[],
  ): readonly ObjectModel[] {
    const { objects } = inferProvider(survey, { kept, learnt: [], corrections: some });
    for (const { earlier, foundAs } of continued) {
      const now = objects.find((one) => one.foundAs === foundAs);
      if (now) kept.push(...compare(earlier, now));
    }
    return objects;
  }
  const top = ({ foundAs }: ObjectModel) => ({ resource: foundAs, field: [], prefix: "" });
  step(withoutAttributes, (earlier, now) => keepShape(earlier, now, given(now.foundAs)));
  step(withoutAttributes, (earlier, now) =>
    keepNames(earlier.attributes, now.attributes, given(now.foundAs).attributes ?? {}, top(now)),
  );
  const objects = step(corrections, (earlier, now) => [
    ...keepDeclarations(earlier.attributes, now.attributes, top(now)),
    ...keepAround(earlier, now),
  ]);

  const credentials = accessOf(survey, objects, { kept: [], learnt: [], corrections }).logins.flat();
  for (const login of await earlierLogins(folder)) {
    const same = credentials.find(
      ({ scheme }) =>
        scheme.kind === login.kind && (!("name" in login) || ("name" in scheme && scheme.name === login.name)),
    );
    if (!same)
      kept.push({
        login,
        offer: `The settings for the ${login.kind} login would now be left out, since no operation uses it.`,
      });
    else if ("name" in login && same.settings[0] !== "api_key")
      kept.push({ login, offer: `api_key would now be called ${same.settings[0]}.` });
  }
  return kept.sort((a, b) =>
    (a.resource ?? "") < (b.resource ?? "") ? -1 : Number((a.resource ?? "") > (b.resource ?? "")),
  );
}
