import type { ResourceCorrection } from "../../../rest/corrections.js";
import { namesIn } from "../../../rest/route.js";
import { META_ARGUMENTS } from "../../../schema/check-schema.js";
import { Unusable } from "../description/raw.js";
import { ANY } from "../description/shape.js";
import { Addressing } from "./addressing.js";
import { type Bodies, bodiesOf } from "./bodies.js";
import type { Api, Context, Group } from "./context.js";
import { statusOf } from "./jobs.js";
import { tieOf } from "./members.js";
import { type AttributeModel, attributesIn, type ObjectModel, withInside } from "./model.js";
import { nounOf } from "./name-groups.js";
import { snakeCase } from "./names.js";
import { envelopesIn, jobsIn, writeOperations } from "./object-operations.js";
import { isItem, numberless, skeletonOf, thingsOf } from "./paths.js";
import { Requests } from "./requests.js";
import { topAttributes } from "./top-attributes.js";
import { reportSchemas } from "./unhonoured.js";
import { otherUpdates } from "./updates.js";
import { versionOf } from "./versions.js";
import { summary } from "./wording.js";

const HANDLES = ["name", "username", "login", "slug", "alias", "display_name", "title", "label", "email"];

/** The attribute that people know an object by, where its key is one that they would have to look up. */
function handleOf(
  attributes: readonly AttributeModel[],
  key: AttributeModel | undefined,
  noun: string,
): string | undefined {
  if (!key || key.mode === "required" || HANDLES.includes(key.name)) return undefined;
  const texts = attributes.filter(
    ({ type, isAddress, sensitive, returned }) =>
      type.kind === "string" && !isAddress && !sensitive && returned !== false,
  );
  // Beside an `id` of the server's, an id that is named after the thing is the one that people choose.
  const chosenId = texts.find(({ name, sent }) => name === `${noun}_id` && sent.create);
  return (chosenId ?? [`${noun}_name`, ...HANDLES].map((name) => texts.find((one) => one.name === name)).find(Boolean))
    ?.name;
}

/** The attributes, with the one that holds the version left to the server and to `restApi`. */
function withoutVersion(attributes: readonly AttributeModel[], [first, ...rest]: readonly string[]): AttributeModel[] {
  return attributes.map((attribute) => {
    if (attribute.apiName !== first || attribute.isAddress) return attribute;
    if (rest.length > 0)
      return { ...attribute, type: withInside(attribute.type, withoutVersion(attributesIn(attribute.type), rest)) };
    const { cleared: _, ...kept } = attribute;
    const sent = { create: false, update: false };
    return {
      ...kept,
      mode: "computed",
      sent,
      validators: [],
      variant: undefined,
      default: undefined,
      deprecated: undefined,
      replace: false,
    };
  });
}

function guessAboutRoles(group: Group, hasKey: boolean, { guess }: Context): void {
  const { create, read, update, singleton, member } = group;
  if (!create || member) return;
  if (singleton) {
    guess("It is always there: a create updates it, and a destroy only forgets it");
    return;
  }
  if (create.method === "PUT" && hasKey) guess("PUT creates it, since no POST does");
  if (!numberless(group.skeleton).startsWith(numberless(skeletonOf(create.path)))) guess(`${create.route} creates it`);
  if (!read) guess("It is read from its list, since it has no GET of its own");
  if (!update) guess("Any change replaces it, since it has no update");
  if (update === create && create.method === "POST") guess("The POST that creates it also updates it");
}

function addressingFor(group: Group, bodies: Bodies, context: Context): Addressing {
  const nameFor = (apiName: string): string => {
    const name = snakeCase(apiName);
    if (!META_ARGUMENTS.includes(name)) return name;
    context.guess(`${apiName} is called ${context.noun}_${name}, since Terraform reserves its name`);
    return `${context.noun}_${name}`;
  };
  // In `/secret/data/{path}`, the last word only says which part of a secret this is.
  const inside = thingsOf(group.skeleton).findLast((word) => !/^(data|values?)$/.test(word)) ?? "";
  return new Addressing(group.member ? [] : topAttributes(bodies, context, nameFor, inside), context, {
    nameFor,
    isRead: (apiName) => bodies.views.read?.properties.has(apiName) === true,
    isNeeded: (apiName) => bodies.views.update?.required.has(apiName) === true,
    isOpen: Boolean(bodies.requests.create?.shape.facts["additionalProperties"]),
    made: bodies.answers.create.shape,
  });
}

/** Works out the attributes and operations of one kind of object. Throws `Unusable` if it cannot be done. */
export function inferObject(
  group: Group,
  foundAs: string,
  api: Api,
  correction: ResourceCorrection,
): Omit<ObjectModel, "plural"> {
  const [guesses, unhonoured] = [new Set<string>(), new Set<string>()];
  const noun = nounOf(group, api.shapeOf);
  const context: Context = {
    ...api,
    noun,
    guess: (text) => guesses.add(text),
    unhonoured: (place, what) => unhonoured.add(`${place}: ${what}`),
  };
  const jobs = jobsIn(group, correction, context);
  const bodies = bodiesOf(group, context, envelopesIn(correction), new Set(jobs.keys()));
  const addressing = addressingFor(group, bodies, context);
  addressing.bind(group, correction.key);
  const tie = group.member && tieOf(group, group.member, addressing, context);
  const keyOf = (): AttributeModel | undefined => addressing.attributes.find(({ name }) => name === addressing.key);
  addressing.placeKey(group, keyOf());
  const requests = new Requests(group, addressing, context, correction.scopes);
  const operations = writeOperations(
    { group, bodies, jobs, tie, key: keyOf(), addressing, requests, correction },
    context,
  );

  const { create, read, list } = operations;
  const inList =
    tie?.key ?? (!read && !isItem(group.skeleton) && correction.key ? snakeCase(correction.key) : undefined);
  const needed = [...namesIn(read?.route ?? `${list?.route}${operations.delete?.route}`), ...(inList ? [inList] : [])];
  // What only a create or a delete needs, an import can learn from its id alone.
  const address = [...new Set([...addressing.fieldless.filter((name) => !needed.includes(name)), ...needed])];
  const found = correction.version === undefined && !tie ? versionOf(group, bodies, context) : undefined;
  const attributes = withoutVersion(addressing.attributes, found?.field?.split(".") ?? []);
  const isBare = correction.attributes === undefined;
  if (isBare && attributes.every(({ isAddress }) => isAddress) && !create)
    throw new Unusable("Its answer is not described");
  if (isBare && attributes.length === 0) throw new Unusable("It has no fields");
  guessAboutRoles(group, addressing.key !== undefined, context);
  if (group.create) reportSchemas(group.create.route, bodies.requests.create?.shape ?? ANY, attributes, context);

  // What only its list needs would have to be given even with the key.
  const isSearchable = list !== undefined && namesIn(list.route).every((name) => needed.includes(name));
  const mayWait = create && !tie && correction.status === undefined && !jobs.has("create");
  return {
    name: correction.name ?? foundAs,
    foundAs,
    noun,
    schema: (tie?.element ?? bodies.answers.read.shape).name,
    description: tie ? undefined : summary(bodies.views.read?.facts["description"]),
    attributes,
    operations,
    habits: {
      key: read ? undefined : inList,
      singleton: group.singleton || undefined,
      version: correction.version ?? found?.version,
      status: mayWait
        ? statusOf(bodies.views.read ?? ANY, bodies.views.create, context)
        : (correction.status ?? undefined),
      gone: correction.gone,
      root: correction.root ?? undefined,
    },
    group,
    otherUpdates: otherUpdates(group, bodies, requests, context),
    keyField: keyOf()?.apiName,
    address,
    scopes: addressing.scopes,
    by:
      correction.by === undefined && isSearchable ? handleOf(attributes, keyOf(), noun) : (correction.by ?? undefined),
    parents: addressing.parents,
    skeleton: numberless(group.skeleton),
    consistentWithin: correction.consistentWithin,
    guesses: [...guesses],
    unhonoured: [...unhonoured],
  };
}
