import { groupBy } from "../../../values/group-by.js";
import type { Operation } from "../description/operations.js";
import { orIfUnusable } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import { hasFields } from "../description/shape.js";
import { AN_ACT, isAct, isSaidToCancel } from "./acts.js";
import { memberInBody } from "./attachments.js";
import type { Group } from "./context.js";
import { answerIn, requestIn } from "./envelopes.js";
import { itemsIn, keysIn } from "./listing.js";
import { singular } from "./names.js";
import { above, isItem, numberless, parametersOf, selectorOf, skeletonOf, thingsOf } from "./paths.js";
import { type Methods, Roles } from "./roles.js";
import { isSaidToCreate, isSaidToUpdate } from "./wording.js";

export const NO_ROLE = "It neither creates, reads, updates, deletes nor lists an object that has a path of its own";

const SEARCHES = ["filter", "search", "list", "query"];

const lastWord = (skeleton: string): string => singular(thingsOf(skeleton).at(-1) ?? "");

const isPickedByName = (skeleton: string): boolean => /^(name|slug)$/.test(selectorOf(skeleton)?.field ?? "");

const SETTINGS = /(^|_)(config|configuration|settings?|preferences?|options)(_|$)/;

/** Sorts operations into kinds of object, by their paths and methods. */
class Survey extends Roles {
  readonly paths = new Map<string, Methods>();
  private readonly byNoun = new Map<string, string[]>();
  /** By their last word, the paths with a POST and no items of their own. */
  private readonly strays: Map<string, string[]>;

  constructor(operations: readonly Operation[], shapeOf: ShapeOf) {
    super(shapeOf);
    for (const operation of operations.toSorted((a, b) => Number(a.deprecated) - Number(b.deprecated))) {
      const skeleton = skeletonOf(operation.path);
      const noun = numberless(skeleton);
      if (!this.paths.has(skeleton)) this.byNoun.set(noun, [...(this.byNoun.get(noun) ?? []), skeleton]);
      this.paths.set(skeleton, { [operation.method]: operation, ...this.paths.get(skeleton) });
    }
    const strays = [...this.paths].filter(
      ([skeleton, { POST }]) => POST && !isItem(skeleton) && !this.paths.get(`${skeleton}/{}`)?.["GET"],
    );
    this.strays = groupBy(
      strays.map(([skeleton]) => skeleton),
      lastWord,
    );
  }

  /** The paths at which the collection of an item may be, nearest first. */
  private collections(item: string): string[] {
    const parent = selectorOf(item)?.collection ?? above(item);
    const siblings = this.byNoun.get(numberless(parent)) ?? [];
    const isSingleton = ({ DELETE, GET }: Methods = {}): boolean => DELETE !== undefined && !GET;
    return [
      ...new Set([above(item), parent]),
      ...siblings.filter(
        (other) => other !== parent && !this.paths.has(`${other}/{}`) && !isSingleton(this.paths.get(other)),
      ),
      ...(isItem(parent) && !this.paths.get(parent)?.["DELETE"] ? this.collections(parent) : []),
    ];
  }

  /** The collection at which an item is made though it lives elsewhere, as `/orgs/{}/teams` for `/teams/{}`. */
  private birthplace(item: string, read: Operation): string | undefined {
    const tools = { shapeOf: this.shapeOf, noun: lastWord(item) };
    const fieldsOf = ({ answer }: Operation) => answerIn(this.shapeOf(answer), tools, true).shape.properties;
    const posts = (this.strays.get(tools.noun) ?? []).flatMap((place) => this.paths.get(place)?.["POST"] ?? []);
    const isAlike = (post: Operation): boolean => fieldsOf(post).size > 0 && fieldsOf(post) === fieldsOf(read);
    const rank = ({ deprecated, path }: Operation): number => 100 * Number(deprecated) + parametersOf(path).length;
    const [best] = posts
      .filter((post) => this.sound(post, (one) => !isAlike(one) && NO_ROLE))
      .sort((a, b) => rank(a) - rank(b));
    return best && skeletonOf(best.path);
  }

  /** The operation at the path that ends in one of the verbs, as in `POST /things/create`. */
  private spelt(place: string, verbs: readonly string[], methods = ["POST", "PUT", "PATCH"]): Operation | undefined {
    const found = verbs.flatMap((verb) => methods.map((method) => this.paths.get(`${place}/${verb}`)?.[method]));
    return found.find(Boolean);
  }

  /** The write to an object's own path that may create it. One with a body goes before one without. */
  private directCreate({ POST, PUT, PATCH }: Methods): Operation | undefined {
    const [post, put] = [this.writer(POST), this.writer(PUT)];
    if (!post || !put) return post ?? put;
    if (Boolean(post.body) !== Boolean(put.body)) return post.body ? post : put;
    return isSaidToCreate(post) || PATCH ? post : put;
  }

  private creator(skeleton: string, methods: Methods, places: readonly string[]): Operation | undefined {
    const direct = this.directCreate(methods);
    // Where an object can be written at its name, a taken name shows before the write.
    if (direct?.body && isPickedByName(skeleton)) return direct;
    const post = this.sound(this.writer(this.at(places, "POST")), (one) => {
      if (!direct) return false;
      if (!one.body && direct.body) return "It takes no body, and another operation creates its object from one";
      const isBulk = isSaidToCreate(direct) && /\b(multiple|many|bulk)\b/i.test(one.title);
      return (isBulk || this.shapeOf(one.answer).kind === "array") && "It creates many at once";
    });
    const put = this.at(places, "PUT");
    return post ?? direct ?? this.writer(this.spelt(places[0] ?? "", ["create", "new"]) ?? (put?.body && put));
  }

  private update(
    skeleton: string,
    methods: Methods,
    create: Operation,
    places: readonly string[],
  ): Operation | undefined {
    const usual = this.updater(methods);
    const own = methods["POST"]?.body ? this.writer(methods["POST"]) : undefined;
    // A POST that both creates and updates says what the whole object is to be, as a PUT does.
    if (own === create && usual?.method === "PATCH" && isSaidToUpdate(create)) return create;
    if (usual) return usual;
    const isMadeInCollection = skeletonOf(create.path) !== skeleton;
    const others = [isMadeInCollection ? own : undefined, this.spelt(skeleton, ["update"])];
    if (isMadeInCollection && create.method === "POST") others.push(this.at(places, "PUT"));
    const described = this.sound(
      this.writer(others.find((one) => one?.body)),
      ({ body }) => !hasFields(this.shapeOf(body?.schema)) && "Its body is not described",
    );
    return described ?? own;
  }

  private at(places: readonly string[], method: string): Operation | undefined {
    return places.map((place) => this.paths.get(place)?.[method]).find(Boolean);
  }

  /** An object that has a key, at the end of its path. */
  item(skeleton: string, given: Methods): Group | undefined {
    const methods: Methods = {
      ...given,
      DELETE: given["DELETE"] ?? this.spelt(skeleton, ["delete"], ["DELETE", "POST"]),
    };
    const { GET, PUT, DELETE } = methods;
    const read = this.reader(GET);
    const places = this.collections(skeleton);
    const isMadeHere = this.at(places, "POST") || (PUT && (!PUT.body || isSaidToCreate(PUT)));
    const elsewhere = read && DELETE && !isMadeHere ? this.birthplace(skeleton, read) : undefined;
    if (elsewhere) places.push(elsewhere);
    const search = SEARCHES.map((word) => this.paths.get(`${places[0]}/${word}`)?.["POST"]);
    const list = [this.at(places, "GET"), ...search].reduce<Operation | undefined>(
      (found, one) => found ?? this.lister(one, read !== undefined),
      undefined,
    );
    const data = read ? { skeleton, read, list } : undefined;

    const create = this.creator(skeleton, methods, places);
    if (!create) {
      for (const rest of [DELETE, methods["PATCH"]])
        this.sound(rest, () => "No operation that can be used creates its object");
      const fixed = DELETE ? undefined : this.singleton(skeleton, methods);
      return fixed ? { ...fixed, list } : data;
    }
    const isDirect = skeletonOf(create.path) === skeleton;
    if (isDirect && !this.sound(create, ({ path }) => isAct(path) && AN_ACT)) return data;
    const fixed = isDirect && !DELETE && !isSaidToCreate(create) ? this.singleton(skeleton, methods) : undefined;
    if (fixed) return { ...fixed, list };
    const tie = isDirect && !create.body && !read ? this.memberInPath(skeleton, create, methods) : undefined;
    if (tie) return tie;
    const lack = !DELETE ? "Nothing deletes what it makes" : !read && !list && "Nothing reads what it makes";
    if (!this.sound(create, () => lack)) return data;
    return { skeleton, create, read, update: this.update(skeleton, methods, create, places), delete: DELETE, list };
  }

  /** A list of the members that the path adds to a parent: its own, or a field of the parent. */
  private members(collection: string): Operation | undefined {
    const noun = lastWord(collection);
    const isListing = (operation: Operation, isParent: boolean): boolean => {
      const page = this.shapeOf(operation.answer);
      const items = [keysIn(page, this.shapeOf, noun), itemsIn(page, this.shapeOf, noun)];
      return items.some((one) => one && (!isParent || lastWord(`/${one.place}`) === noun));
    };
    const [own, parent] = [collection, above(collection)].map((place) => this.paths.get(place)?.["GET"]);
    if (own && orIfUnusable(() => isListing(own, false), false)) return own;
    return parent && isItem(above(collection)) && orIfUnusable(() => isListing(parent, true), false)
      ? parent
      : undefined;
  }

  /** `PUT /users/{user}/groups/{group}`, which has no body and makes nothing new. */
  private memberInPath(skeleton: string, create: Operation, { GET, PUT, PATCH, DELETE }: Methods): Group | undefined {
    if (!DELETE || PATCH || PUT?.body || parametersOf(create.path).length < 2) return undefined;
    const list = this.members(above(skeleton));
    // A GET that answers with nothing tells by its status whether the member is there.
    const read = list || GET?.answer !== undefined ? undefined : GET;
    return (list ?? read) && { skeleton, create, read, delete: DELETE, list, member: { in: "path" } };
  }

  /** A POST and a DELETE that each take a list of members. */
  attachment(skeleton: string, { POST, PUT, DELETE }: Methods): Group | undefined {
    if (!DELETE || !skeleton.includes("{}") || isAct(DELETE.path)) return undefined;
    // Beside a POST, a PUT replaces all members.
    const create = POST ?? (PUT && /(^|[^a-z])(add|assign|attach)/i.test(PUT.title) ? PUT : undefined);
    const member = create && orIfUnusable(() => memberInBody(create, DELETE, this.shapeOf), undefined);
    const list = member && this.members(skeleton);
    return list && { skeleton, create, delete: DELETE, list, member };
  }

  private soleReader({ GET }: Methods, mayBeUndescribed: boolean): Operation | undefined {
    return this.sound(this.reader(GET), ({ answer }) => {
      const shape = this.shapeOf(answer);
      const isList = hasFields(shape) ? itemsIn(shape, this.shapeOf, "")?.isSure : !mayBeUndescribed;
      return isList && "It is a list whose items have no path";
    });
  }

  /** Whether a write sets what the read shows, and so is no act that only shares its path. */
  private isSetting(write: Operation, read: Operation): boolean {
    const tools = { shapeOf: this.shapeOf, noun: lastWord(skeletonOf(read.path)) };
    const request = this.shapeOf(write.body?.schema);
    const shown = answerIn(this.shapeOf(read.answer), tools, false, request);
    const sent = [...requestIn(request, shown, tools).shape.properties.keys()];
    const shared = sent.filter((name) => shown.shape.properties.has(name));
    if (!hasFields(shown.shape))
      return (
        sent.length > 0 &&
        (write.method !== "POST" || SETTINGS.test(thingsOf(skeletonOf(write.path)).slice(-2).join("_")))
      );
    if (write.method !== "POST") return sent.length === 0 || shared.length > 0;
    return shared.length > 0 && 2 * shared.length >= sent.length && !write.statuses.includes("201");
  }

  /** An object that is always there: it is read and written, but neither created nor deleted. */
  singleton(skeleton: string, methods: Methods): Group | undefined {
    const { GET, POST } = methods;
    const update = GET && (this.updater(methods) ?? (POST?.body && this.writer(POST)));
    const read = update && this.soleReader(methods, true);
    if (!read || !this.sound(update, ({ path }) => isAct(path) && AN_ACT)) return undefined;
    if (!this.sound(update, (write) => !this.isSetting(write, read) && "It does not write what its path reads"))
      return undefined;
    return { skeleton, create: update, read, update, singleton: true };
  }

  /** An object of which its parent has one or none, and so has no key. */
  keyless(skeleton: string, methods: Methods): Group | undefined {
    const { GET, POST, PUT, DELETE } = methods;
    if (this.paths.has(`${skeleton}/{}`)) return undefined;
    if (!DELETE) return this.singleton(skeleton, methods);
    const writes = [POST, PUT].flatMap((one) => (GET && this.writer(one)) ?? []);
    const create = writes.find(({ body }) => body) ?? writes[0];
    if (!create) return this.singleton(skeleton, methods);
    if (isAct(create.path) || isSaidToCancel(DELETE)) {
      for (const one of [create, DELETE]) this.reasons.set(one, AN_ACT);
      return undefined;
    }
    const read = this.soleReader(methods, false);
    return read && { skeleton, create, read, update: this.updater(methods) ?? (create.body && create), delete: DELETE };
  }
}

/** Where several paths lead to one kind of object, the best of them is the resource, and the others are at most read. */
function withOwnCreates(groups: readonly Group[]): Group[] {
  const isNamed = ({ skeleton, create }: Group): boolean =>
    isPickedByName(skeleton) && skeletonOf(create?.path ?? "") === skeleton;
  const named = new Set(groups.filter(isNamed).map(({ skeleton }) => selectorOf(skeleton)?.collection));
  const kindOf = ({ skeleton, create }: Group): unknown => {
    const collection = selectorOf(skeleton)?.collection;
    return create && collection !== undefined && named.has(collection) ? collection : create;
  };
  const rank = (group: Group): number =>
    1000 * Number(group.delete?.deprecated ?? true) +
    100 * Number(!group.read) +
    10 * Number(!group.update) +
    5 * Number(selectorOf(group.skeleton) !== undefined) +
    2 * Number(!isNamed(group) && selectorOf(group.skeleton)?.field !== "id") -
    2 * Number(isNamed(group)) +
    thingsOf(group.skeleton).length;
  const best = new Map(groups.toSorted((a, b) => rank(b) - rank(a)).map((group) => [kindOf(group), group]));
  return groups.flatMap((group) => {
    const { skeleton, create, read, list } = group;
    return !create || best.get(kindOf(group)) === group ? group : read ? { skeleton, read, list } : [];
  });
}

/** The kinds of object that the operations manage or read, and why some operations belong to none. */
export function findGroups(
  operations: readonly Operation[],
  shapeOf: ShapeOf,
): { groups: Group[]; reasons: Map<Operation, string> } {
  const survey = new Survey(operations, shapeOf);
  const groups = [...survey.paths].flatMap(
    ([skeleton, methods]) =>
      survey.attachment(skeleton, methods) ??
      (isItem(skeleton) ? survey.item(skeleton, methods) : survey.keyless(skeleton, methods)) ??
      [],
  );
  for (const operation of operations)
    if (operation.method !== "GET" && isAct(operation.path)) survey.reasons.set(operation, AN_ACT);
  return { groups: withOwnCreates(groups), reasons: survey.reasons };
}
