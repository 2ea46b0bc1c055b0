import { groupBy } from "../../../values/group-by.js";
import { FORM, isJsonType, type Operation } from "../description/operations.js";
import { Unusable } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import { hasFields, type Shape } from "../description/shape.js";
import type { Group } from "./context.js";
import { answerIn, requestIn } from "./envelopes.js";
import { itemsIn } from "./listing.js";
import { singular } from "./names.js";
import { above, isItem, numberless, parametersOf, skeletonOf, wordsOf } from "./paths.js";
import { isSaidToCreate } from "./wording.js";

type Methods = Partial<Record<string, Operation>>;

export const NO_ROLE = "It neither creates, reads, updates, deletes nor lists an object that has a path of its own";

const SEARCHES = ["filter", "search", "list", "query"];

const lastWord = (skeleton: string): string => singular(wordsOf(skeleton).at(-1) ?? "");

/** Sorts operations into kinds of object, by their paths and methods. */
class Survey {
  /** Why an operation that looked like a part of a resource is none. */
  readonly reasons = new Map<Operation, string>();
  readonly paths = new Map<string, Methods>();
  private readonly byNoun = new Map<string, string[]>();
  /** By their last word, the paths with a POST and no items of their own. */
  private readonly strays: Map<string, string[]>;
  private readonly shapeOf: ShapeOf;

  constructor(operations: readonly Operation[], shapeOf: ShapeOf) {
    this.shapeOf = shapeOf;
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

  /** The operation, if it passes a test that may meet a broken schema. */
  private sound(operation: Operation | undefined, problem: (operation: Operation) => string | undefined | false) {
    if (!operation) return undefined;
    let reason: string | undefined | false;
    try {
      reason = problem(operation);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      reason = error.message;
    }
    if (reason) this.reasons.set(operation, reason);
    return reason ? undefined : operation;
  }

  private writer(operation: Operation | undefined): Operation | undefined {
    return this.sound(operation, ({ body }) => {
      if (!body) return undefined;
      const shape = this.shapeOf(body.schema);
      const isFlat = (field: Shape): boolean =>
        (field.kind === "array" ? this.shapeOf(field.element) : field).kind !== "object";
      if (body.type.startsWith(FORM))
        return (
          ![...shape.properties.values()].map(this.shapeOf).every(isFlat) && "Its body is a form with nested fields"
        );
      if (!isJsonType(body.type)) return `Its body is ${body.type}`;
      return shape.kind !== "object" && shape.kind !== "any" && "Its body is not an object";
    });
  }

  private reader(operation: Operation | undefined): Operation | undefined {
    return this.sound(operation, ({ answer, statuses }) => {
      const { kind } = this.shapeOf(answer);
      return (statuses.join() === "204" || !["object", "any"].includes(kind)) && "It does not answer with an object";
    });
  }

  private lister(operation: Operation | undefined): Operation | undefined {
    return this.sound(operation, ({ answer, body }) => {
      if (body && this.shapeOf(body.schema).required.size > 0) return "It is a search that needs terms";
      return !itemsIn(this.shapeOf(answer), this.shapeOf, "") && "It does not answer with a list of objects";
    });
  }

  /** How many fields an update takes. An open object takes all. */
  private reach({ body }: Operation): number {
    const { shape } = requestIn(this.shapeOf(body?.schema), undefined, { shapeOf: this.shapeOf, noun: "" });
    return shape.properties.size;
  }

  private updater({ PUT, PATCH }: Methods): Operation | undefined {
    const [put, patch] = [PUT, PATCH].map((operation) => (operation?.body ? this.writer(operation) : undefined));
    // A PUT says what the whole object is to be, as a plan does.
    if (!put || !patch) return put ?? patch;
    return this.sound(put, () => this.reach(put) < this.reach(patch) && "PATCH takes more fields") ?? patch;
  }

  /** The paths at which the collection of an item may be, nearest first. */
  private collections(item: string): string[] {
    const parent = above(item);
    const siblings = this.byNoun.get(numberless(parent)) ?? [];
    const isSingleton = ({ DELETE, GET }: Methods = {}): boolean => DELETE !== undefined && !GET;
    return [
      parent,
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

  item(skeleton: string, given: Methods): Group | undefined {
    const methods: Methods = {
      ...given,
      DELETE: given["DELETE"] ?? this.spelt(skeleton, ["delete"], ["DELETE", "POST"]),
    };
    const read = this.reader(methods["GET"]);
    const places = this.collections(skeleton);
    const { PUT } = methods;
    const isMadeHere =
      places.some((place) => this.paths.get(place)?.["POST"]) || (PUT && (!PUT.body || isSaidToCreate(PUT)));
    const elsewhere = read && methods["DELETE"] && !isMadeHere ? this.birthplace(skeleton, read) : undefined;
    if (elsewhere) places.push(elsewhere);
    const at = (method: string): Operation | undefined =>
      places.map((place) => this.paths.get(place)?.[method]).find(Boolean);
    const search = SEARCHES.map((word) => this.paths.get(`${places[0]}/${word}`)?.["POST"]);
    const list = [at("GET"), ...search].reduce<Operation | undefined>(
      (found, one) => found ?? this.lister(one),
      undefined,
    );
    const data = read ? { skeleton, read, list } : undefined;

    const own = this.writer(methods["POST"]);
    const isOwnCreate = own !== undefined && isSaidToCreate(own);
    const direct =
      own && (isOwnCreate || !methods["PUT"] || methods["PATCH"]) ? own : (this.writer(methods["PUT"]) ?? own);
    const post = this.sound(
      this.writer(at("POST")),
      (one) =>
        direct &&
        (this.shapeOf(one.answer).kind === "array" || (isOwnCreate && /\b(multiple|many|bulk)\b/i.test(one.title))) &&
        "It creates many at once",
    );
    const create =
      post ?? direct ?? this.writer(this.spelt(places[0] ?? "", ["create", "new"]) ?? (at("PUT")?.body && at("PUT")));
    if (!create) {
      for (const rest of [methods["DELETE"], methods["PATCH"]])
        this.sound(rest, () => "No operation that can be used creates its object");
      return data;
    }
    const lack = !methods["DELETE"] ? "Nothing deletes what it makes" : !read && !list && "Nothing reads what it makes";
    if (!this.sound(create, () => lack)) return data;
    const others = [post && at("PUT"), post && own, this.spelt(skeleton, ["update"])].filter((one) => one?.body);
    const update =
      this.updater(methods) ??
      this.sound(
        this.writer(others[0] || undefined),
        ({ body }) => !hasFields(this.shapeOf(body?.schema)) && "Its body is not described",
      );
    return { skeleton, create, read, update, delete: methods["DELETE"], list };
  }

  /** An object of which its parent has one or none, and so has no key. */
  singleton(skeleton: string, methods: Methods): Group | undefined {
    if (!methods["DELETE"] || !methods["GET"] || this.paths.has(`${skeleton}/{}`)) return undefined;
    const read = this.sound(this.reader(methods["GET"]), ({ answer }) => {
      const shape = this.shapeOf(answer);
      return (!hasFields(shape) || itemsIn(shape, this.shapeOf, "")?.isSure) && "It is a list whose items have no path";
    });
    const create = this.writer(methods["POST"]) ?? this.writer(methods["PUT"]);
    return read && create && { skeleton, create, read, update: this.updater(methods), delete: methods["DELETE"] };
  }
}

/** Where one create leads to several paths, the best of them is the resource, and the others are at most read. */
function withOwnCreates(groups: readonly Group[]): Group[] {
  const rank = (group: Group): number =>
    1000 * Number(group.delete?.deprecated ?? true) +
    100 * Number(!group.read) +
    10 * Number(!group.update) +
    wordsOf(group.skeleton).length;
  const best = new Map(groups.toSorted((a, b) => rank(b) - rank(a)).map((group) => [group.create, group]));
  return groups.flatMap((group) => {
    const { skeleton, create, read, list } = group;
    return !create || best.get(create) === group ? group : read ? { skeleton, read, list } : [];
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
      (isItem(skeleton) ? survey.item(skeleton, methods) : survey.singleton(skeleton, methods)) ?? [],
  );
  return { groups: withOwnCreates(groups), reasons: survey.reasons };
}
