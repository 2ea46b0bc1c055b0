import type { Route } from "../../../rest/options.js";
import type { Operation, Parameter } from "../description/operations.js";
import { arrayIn, Unusable } from "../description/raw.js";
import type { Shape } from "../description/shape.js";
import type { Context, Group } from "./context.js";
import { keyFor, placeInside } from "./keys.js";
import type { AttributeModel } from "./model.js";
import { claim, singular, snakeCase } from "./names.js";
import { isItem, parametersOf, skeletonOf, wordsOf } from "./paths.js";
import { isSecret, summary } from "./wording.js";

const VAGUE = /^(id|uuid|uid|name|key|slug|pk|identifier|type|number)$/;
const IMPLIED_HEADERS = /^(accept|content-type|content-length|authorization|host)$/i;

/** What addressing must know of the object's fields. */
interface Body {
  readonly nameFor: (apiName: string) => string;
  readonly isRead: (apiName: string) => boolean;
  /** Whether an update requires the field. */
  readonly isNeeded: (apiName: string) => boolean;
  /** A create takes fields that are not described. */
  readonly isOpen: boolean;
  /** What a create answers with. */
  readonly made: Shape;
}

/** Gives each parameter of a group's operations an attribute, and writes their routes in those attributes' names. */
export class Addressing {
  readonly attributes: AttributeModel[];
  /** For each attribute that names a parent, the skeleton of that parent's path. */
  readonly parents = new Map<string, string>();
  /** The attributes that users give and no answer has. */
  readonly fieldless: string[] = [];
  private readonly byPlace = new Map<string, string>();
  private readonly byName = new Map<string, string>();
  private readonly context: Context;
  private readonly body: Body;

  constructor(attributes: readonly AttributeModel[], context: Context, body: Body) {
    this.attributes = [...attributes];
    this.context = context;
    this.body = body;
  }

  private shapeOf({ parameters }: Operation, name: string): Shape {
    return this.context.shapeOf(parameters.find((one) => one.name === name && one.in !== "header")?.schema);
  }

  private change(attribute: AttributeModel, changes: Partial<AttributeModel>): string {
    const { returned: _, cleared: __, ...rest } = attribute;
    const changed = { ...rest, isAddress: true, sensitive: false, stable: false, ...changes };
    this.attributes.splice(this.attributes.indexOf(attribute), 1);
    this.attributes.splice(this.attributes.filter(({ isAddress }) => isAddress).length, 0, changed);
    return changed.name;
  }

  /** An attribute for a parameter that no field stands for. */
  private add(name: string, operation: Operation, parameter: string): AttributeModel {
    const shape = this.shapeOf(operation, parameter);
    const taken = new Set(this.attributes.map((attribute) => attribute.name));
    const free = claim(taken.has(name) ? `${name}_name` : name, taken);
    const attribute: AttributeModel = {
      name: free,
      apiName: free,
      type: { kind: shape.kind === "integer" ? "int64" : "string" },
      mode: "computed",
      shape,
      sent: { create: false, update: false },
      description: summary(operation.parameters.find((one) => one.name === parameter)?.description),
    };
    this.attributes.push(attribute);
    return attribute;
  }

  /** The attribute for a parameter that users must give, such as a parent's id. */
  private given(operation: Operation, parameter: string, place: string | undefined): string {
    let name = this.body.nameFor(parameter);
    const isClaimed = this.attributes.some((attribute) => attribute.name === name);
    if (place !== undefined && (name === "id" || (VAGUE.test(name) && isClaimed)))
      name = `${singular(wordsOf(place).at(-1) ?? "parent")}_${name}`;
    const same = this.attributes.find(
      (one) => one.name === name && !one.isAddress && /string|int|float/.test(one.type.kind),
    );
    const made = this.change(same ?? this.add(name, operation, parameter), {
      mode: "required",
      replace: true,
      default: undefined,
      sensitive: isSecret(parameter, [this.shapeOf(operation, parameter)]),
    });
    if (place !== undefined) this.parents.set(made, place);
    if (!same) this.fieldless.push(made);
    return made;
  }

  /** The attribute for a parent that the server chooses, and shows as an object in the create's answer. */
  private chosen(operation: Operation, parameter: string, place: string): string | undefined {
    const readAs = placeInside(parameter, this.shapeOf(operation, parameter), this.body.made, this.context.shapeOf);
    if (readAs === undefined) return undefined;
    this.context.guess(`{${parameter}} stands for ${readAs}`);
    const made = this.change(this.add(this.body.nameFor(parameter), operation, parameter), { stable: true, readAs });
    this.parents.set(made, place);
    return made;
  }

  /** Where answers are described and have no id, a parameter of text stands for the name that a create requires. */
  private soleName(
    operation: Operation,
    parameter: string,
    free: readonly AttributeModel[],
  ): ReturnType<typeof keyFor> {
    const { kind, facts } = this.shapeOf(operation, parameter);
    const key = free.find(
      ({ name, apiName, mode }) =>
        /^(name|key|slug|code)$/.test(name) && mode === "required" && this.body.isRead(apiName),
    );
    // A schema that serves both ways may be the request's, which has no id yet.
    const isOwn = free.some(({ mode }) => mode === "computed") && !this.body.isOpen;
    return key && isOwn && kind === "string" && !facts["format"] ? { key, isSure: false } : undefined;
  }

  /** The attribute for a parameter that tells one object from its siblings. */
  private key(
    { create }: Group,
    operation: Operation,
    parameter: string,
    isGiven: boolean,
    named: string | undefined,
  ): string {
    const { noun, guess } = this.context;
    const free = this.attributes.filter(({ isAddress }) => !isAddress);
    const chosen = free.find(({ apiName, name }) => apiName === named || name === named);
    const found = chosen
      ? { key: chosen, isSure: true }
      : named
        ? undefined
        : (keyFor(parameter, this.shapeOf(operation, parameter), noun, free) ??
          this.soleName(operation, parameter, free));
    const short = snakeCase(parameter).replace(new RegExp(`^${noun}_?(?=id$)`), "");
    const key = found?.key ?? {
      ...this.add(this.body.nameFor(named ?? short), operation, parameter),
      apiName: named ?? (short === snakeCase(parameter) ? parameter : short),
    };
    if (!found) this.attributes[this.attributes.length - 1] = key;
    if (found && !found.isSure) guess(`{${parameter}} stands for ${key.name}`);
    if (isGiven) return this.change(key, { mode: "required", replace: true, default: undefined });
    if (!found && create) {
      guess(`{${parameter}} stands for a field ${key.apiName}, which is not described`);
      if (this.body.isOpen)
        return this.change(key, {
          mode: "optionalComputed",
          replace: true,
          stable: true,
          sent: { create: true, update: false },
        });
    }
    if (key.mode === "computed" || !key.sent.create)
      return this.change(key, {
        mode: "computed",
        stable: true,
        validators: [],
        default: undefined,
        deprecated: undefined,
        replace: false,
      });
    if (key.sent.update) guess(`A new ${key.name} replaces it, since that is its address`);
    const isChosen = key.mode !== "required";
    return this.change(key, {
      replace: true,
      ...(isChosen && { mode: "optionalComputed", stable: true, default: undefined }),
    });
  }

  /** The attribute of a read's parameter of this name. Under another collection, `{id}` is another thing's. */
  private same(name: string, operation: Operation): string | undefined {
    const isParent = VAGUE.test(name) && operation.method === "POST" && !isItem(skeletonOf(operation.path));
    return isParent ? undefined : this.byName.get(name);
  }

  private hasField(parameter: string): boolean {
    const name = this.body.nameFor(parameter);
    return this.attributes.some((one) => one.name === name && !one.isAddress && /string|int|float/.test(one.type.kind));
  }

  /** Sorts out the parameters of all the group's paths. `named` is the field that corrections give as the key. */
  bind(group: Group, named: string | undefined): void {
    const item = group.read ?? group.delete;
    const own = item ? parametersOf(item.path) : [];
    const outer = parametersOf((group.create ?? group.list)?.path ?? "");
    const isSingleton = !group.skeleton.endsWith("/{}");
    for (const [at, { name, place }] of own.entries()) {
      const isLast = at === own.length - 1 && !isSingleton;
      const isKnown = outer.some((other) => other.place === place || (other.name === name && !VAGUE.test(name)));
      // Before the last, a parameter that the create lacks is the server's to fill in only if a field says so.
      const isLacking = group.create !== undefined && !isKnown;
      const attributeIn = (operation: Operation): string => {
        if (isLast) return this.key(group, operation, name, isKnown, named);
        if (!isLacking) return this.given(operation, name, place);
        if (this.hasField(name)) return this.key(group, operation, name, false, undefined);
        return this.chosen(operation, name, place) ?? this.given(operation, name, place);
      };
      const attribute = item && attributeIn(item);
      this.byPlace.set(place, attribute ?? "");
      this.byName.set(name, attribute ?? "");
    }
    for (const operation of [group.create, group.update, group.delete, group.read ? undefined : group.list].filter(
      (one) => one !== undefined,
    ))
      for (const { name, place } of parametersOf(operation.path))
        if (!this.byPlace.has(place))
          this.byPlace.set(place, this.same(name, operation) ?? this.given(operation, name, place));
  }

  /** Decides whether and how an update's body has the key, which it may call after the thing or the parameter. */
  placeKey({ update }: Group, key: AttributeModel | undefined): void {
    if (!update || !key) return;
    if (key.sent.update) {
      // In a PATCH that can do without it, it asks for a renaming.
      const isSent = update.method !== "PATCH" || !isItem(skeletonOf(update.path)) || this.body.isNeeded(key.apiName);
      this.attributes[this.attributes.indexOf(key)] = { ...key, sent: { ...key.sent, update: isSent } };
      return;
    }
    const { noun, guess } = this.context;
    const names = [noun, `${noun}_${key.name}`, snakeCase(parametersOf(update.path).at(-1)?.name ?? "")];
    const alias = this.attributes.find(
      ({ name, apiName, sent, type }) =>
        names.includes(name) &&
        sent.update &&
        !sent.create &&
        type.kind === key.type.kind &&
        !this.body.isRead(apiName),
    );
    if (!alias || alias.isAddress) return;
    guess(`An update takes ${key.name} as ${alias.apiName}`);
    this.attributes[this.attributes.indexOf(key)] = {
      ...key,
      updatedAs: alias.apiName,
      sent: { ...key.sent, update: true },
    };
    this.attributes.splice(this.attributes.indexOf(alias), 1);
  }

  /** The one value that a required parameter can or usually does have. */
  private constant({ schema }: Parameter): string | undefined {
    const { facts } = this.context.shapeOf(schema);
    const choices = arrayIn(facts["enum"]);
    const value = facts["default"] ?? (choices.length === 1 ? choices[0] : undefined);
    return value === undefined || typeof value === "object" ? undefined : String(value);
  }

  /** Whether every parameter that the operation requires has its attribute or its constant already. */
  knows({ path, parameters }: Operation): boolean {
    const query = parameters.filter((one) => one.required && one.in === "query");
    return (
      parametersOf(path).every(({ place }) => this.byPlace.has(place)) &&
      query.every((one) => this.byName.has(one.name) || this.constant(one) !== undefined)
    );
  }

  /** An operation's route and headers. An update or a delete `isChange`, and can take any field from the state. */
  request(operation: Operation, isChange = false): { route: Route; headers?: Record<string, string> } {
    const places = parametersOf(operation.path).map(({ place }) => this.byPlace.get(place));
    const path = operation.path.replace(/\{[^{}]*\}/g, () => `{${places.shift()}}`);
    const required = (place: string): Parameter[] =>
      operation.parameters.filter((one) => one.required && one.in === place);
    const query = required("query").map((parameter) => {
      const { name } = parameter;
      const constant = this.constant(parameter);
      if (constant === undefined && !/string|integer|any/.test(this.shapeOf(operation, name).kind))
        throw new Unusable(`${operation.route} needs ${name} in its query, which is neither text nor a whole number`);
      if (constant === undefined && !this.byName.has(name))
        this.byName.set(
          name,
          isChange && this.hasField(name) ? this.body.nameFor(name) : this.given(operation, name, undefined),
        );
      const encoded = (text: string): string => encodeURIComponent(text.toWellFormed());
      return `${encoded(name)}=${constant === undefined ? `{${this.byName.get(name)}}` : encoded(constant)}`;
    });
    const headers = required("header").flatMap((parameter) => {
      if (IMPLIED_HEADERS.test(parameter.name)) return [];
      const constant = this.constant(parameter);
      if (constant === undefined) this.context.guess(`Users give the header ${parameter.name} in the setting headers`);
      return constant === undefined ? [] : [[parameter.name, constant]];
    });
    const type = operation.body?.type.replace(/;.*/s, "").trim();
    if (type && type !== "application/json" && !type.includes("*")) headers.push(["Content-Type", type]);
    const route = `${operation.method} ${path}${query.length > 0 ? `?${query.join("&")}` : ""}` as Route;
    return { route, ...(headers.length > 0 && { headers: Object.fromEntries(headers) }) };
  }
}
