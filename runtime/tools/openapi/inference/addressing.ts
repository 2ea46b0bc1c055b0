import type { Operation } from "../description/operations.js";
import type { Parameter } from "../description/parameters.js";
import type { Shape } from "../description/shape.js";
import type { Context, Group } from "./context.js";
import { keyFor, namesake, placeInside } from "./keys.js";
import type { AttributeModel, ValueType } from "./model.js";
import { claim, singular, snakeCase } from "./names.js";
import { isItem, parametersOf, skeletonOf, wordsOf } from "./paths.js";
import { isSecret } from "./secrets.js";
import { summary } from "./wording.js";

const VAGUE = /^(id|uuid|uid|name|key|slug|pk|identifier|type|number)$/;

function parameterType({ kind }: Shape, isInPath: boolean): ValueType {
  if (kind === "integer") return { kind: "int64" };
  if (isInPath) return { kind: "string" };
  if (kind === "array" || kind === "object")
    return { kind: kind === "array" ? "list" : "map", element: { kind: "string" } };
  return { kind: kind === "boolean" ? "bool" : kind === "number" ? "float64" : "string" };
}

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

/** Gives each parameter of a group's operations an attribute. */
export class Addressing {
  readonly attributes: AttributeModel[];
  /** For each attribute that names a parent, the skeleton of that parent's path. */
  readonly parents = new Map<string, string>();
  /** The attributes that users give and no answer has. */
  readonly fieldless: string[] = [];
  /** The attributes for optional parameters that say where the object is. */
  readonly scopes: string[] = [];
  /** The attribute for the last parameter of the object's path. */
  key: string | undefined;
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
      type: parameterType(shape, operation.path.includes(`{${parameter}}`)),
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
      // In an address, `secret_id` names a secret and is none.
      sensitive:
        !name.endsWith("_id") && isSecret(parameter, [this.shapeOf(operation, parameter)], this.context.shapeOf),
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

  /** A parameter that users give is never taken for a field of another name, which the server may have chosen. */
  private likelyKey(
    operation: Operation,
    parameter: string,
    isGiven: boolean,
    free: readonly AttributeModel[],
  ): ReturnType<typeof keyFor> {
    const { noun } = this.context;
    if (!isGiven)
      return (
        keyFor(parameter, this.shapeOf(operation, parameter), noun, free) ?? this.soleName(operation, parameter, free)
      );
    const key = namesake(parameter, noun, free);
    return key && { key, isSure: snakeCase(key.apiName) === snakeCase(parameter) };
  }

  /** The attribute for a parameter that tells one object from its siblings. */
  private keyIn(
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
        : this.likelyKey(operation, parameter, isGiven, free);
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
    const isKeyless = !isItem(group.skeleton) || group.member !== undefined;
    for (const [at, { name, place }] of own.entries()) {
      const isLast = at === own.length - 1 && !isKeyless;
      const isKnown = outer.some((other) => other.place === place || (other.name === name && !VAGUE.test(name)));
      // Before the last, a parameter that the create lacks is the server's to fill in only if a field says so.
      const isLacking = group.create !== undefined && !isKnown;
      const attributeIn = (operation: Operation): string => {
        if (isLast) return this.keyIn(group, operation, name, isKnown, named);
        if (!isLacking) return this.given(operation, name, place);
        if (this.hasField(name)) return this.keyIn(group, operation, name, false, undefined);
        return this.chosen(operation, name, place) ?? this.given(operation, name, place);
      };
      const attribute = item && attributeIn(item);
      if (isLast) this.key = attribute;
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

  /** The attribute for the parameter at a place in a path, if there is one yet. */
  at(place: string): string | undefined {
    return this.byPlace.get(place);
  }

  /** The attribute for a parameter of this name, if there is one yet. */
  called(name: string): string | undefined {
    return this.byName.get(name);
  }

  /** The attribute for a query parameter that is required. An update or a delete `isChange`, and can take any field from the state. */
  needed(operation: Operation, { name, style }: Parameter, isChange: boolean): string {
    const found = this.byName.get(name) ?? (isChange && this.hasField(name) ? this.body.nameFor(name) : undefined);
    if (found) return found;
    const { kind } = this.shapeOf(operation, name);
    if (kind !== "array" && kind !== "object") this.byName.set(name, this.given(operation, name, undefined));
    else {
      // A collection is no part of an import id.
      const written = style && style !== "label" && style !== "matrix" ? { style } : {};
      const added = this.add(this.body.nameFor(name), operation, name);
      this.byName.set(name, this.change(added, { mode: "required", replace: true, returned: false, ...written }));
    }
    return this.byName.get(name) ?? name;
  }

  /** Makes the attribute for an optional query parameter that says where the object is. */
  scope(operation: Operation, parameter: string): void {
    if (this.byName.has(parameter)) return;
    const name = this.body.nameFor(parameter);
    const field = this.attributes.find((one) => one.name === name && /string|int/.test(one.type.kind));
    this.byName.set(parameter, field?.name ?? name);
    if (field?.isAddress) return;
    const mode =
      field?.mode === "required"
        ? "required"
        : field && this.body.isRead(field.apiName)
          ? "optionalComputed"
          : "optional";
    const changes = {
      mode,
      isScope: mode !== "required",
      replace: true,
      default: undefined,
      stable: mode === "optionalComputed",
    } as const;
    const made = this.change(field ?? this.add(name, operation, parameter), changes);
    this.byName.set(parameter, made);
    this.scopes.push(made);
  }

  /** Makes the attribute that an attachment's list shows as `apiName`, of its last parameter or else of no parameter. */
  member(attribute: Pick<AttributeModel, "name" | "apiName" | "shape">, inPath: string | undefined): string {
    const own = this.attributes.find(({ name }) => name === inPath);
    if (own) {
      this.parents.delete(own.name);
      return this.change(own, { apiName: attribute.apiName });
    }
    const name = claim(attribute.name, new Set(this.attributes.map((one) => one.name)));
    const type = parameterType(attribute.shape, true);
    const sent = { create: true, update: false };
    this.attributes.push({ ...attribute, name, type, sent, mode: "required", replace: true, isAddress: true });
    return name;
  }
}
