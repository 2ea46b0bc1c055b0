import { isNumber, numberText } from "../numbers/numbers.js";
import { baseOf, childNode, openNode, stepInto, type TypeNode } from "../types/type-node.js";
import { Unknown } from "../unknown.js";
import { isList, isNull, isRow, Typed, type Value } from "../value.js";
import { isSetStep, type Path } from "./path.js";
import { EVERY, type PathExpression, type Selector } from "./path-expression.js";

// The key of an element that is not there. It prints as `[*]`.
const ANY_ELEMENT = -1;

/** A value in its place: with its type, and the way back to the root. */
export class Site {
  readonly type: TypeNode;
  /** In a configuration, the value with defaults filled in. */
  readonly value: Value;
  /** The value as the user wrote it: null where a default stands in. */
  readonly written: Value;
  readonly parent: Site | undefined;
  readonly key: string | number | undefined;
  /** No message may show this value: it is, or is inside, a sensitive value or a function's argument. */
  readonly secret: boolean;
  private opened: TypeNode | undefined;

  private constructor(
    type: TypeNode,
    value: Value,
    written: Value,
    secret: boolean,
    parent?: Site,
    key?: string | number,
  ) {
    this.type = type;
    this.value = value;
    this.written = written;
    this.secret = secret || type.sensitive === true;
    this.parent = parent;
    this.key = key;
  }

  /** The site of a whole configuration, state or argument. */
  static root(type: TypeNode, value: Value, options: { written?: Value; secret?: boolean } = {}): Site {
    return new Site(type, value, options.written === undefined ? value : options.written, options.secret ?? false);
  }

  /** The element, entry or field at `key`. Under a null or unknown value, it is null or unknown too. */
  child(key: string | number): Site {
    const type = childNode(this.shape(), key) ?? openNode("dynamic");
    return new Site(type, partOf(this.value, key), partOf(this.written, key), this.secret, this, key);
  }

  /** The same place, with another value in it. */
  holding(value: Value): Site {
    return new Site(this.type, value, value, this.secret, this.parent, this.key);
  }

  /** The place of an element that this collection does not have: null, or unknown if the collection is. */
  noElement(): Site {
    const type = childNode(this.shape(), 0) ?? openNode("dynamic");
    const value = this.value instanceof Unknown ? new Unknown() : null;
    return new Site(type, value, value, this.secret, this, ANY_ELEMENT);
  }

  /** Every element, entry or field; none for a primitive, null or unknown. */
  children(): Site[] {
    const value = this.value instanceof Typed ? this.value.value : this.value;
    if (isList(value)) return value.map((_, index) => this.child(index));
    return isRow(value) ? Object.keys(value).map((key) => this.child(key)) : [];
  }

  /** The way here from the root. The keys of a secret map or dynamic value are secrets too, and show as `[*]`. */
  get path(): Path {
    const { parent, key } = this;
    if (!parent || key === undefined) return [];
    const step = stepInto(parent.shape(), key);
    const secretKey = parent.secret && typeof key === "string" && (typeof step === "object" || parent.isDynamic());
    if (key === ANY_ELEMENT || secretKey) return [...parent.path, { element: 0 }];
    return [...parent.path, isSetStep(step) ? { ...step, ...this.label() } : step];
  }

  /**
   * The sites that an expression leads to, starting from this one, which must be an object. A path that runs into a
   * null or unknown value ends in one null or unknown site; `[*]` over an empty collection leads nowhere.
   */
  select(expression: PathExpression): Site[] {
    let start: Site = this;
    for (let up = expression.up; up > 0 && start.parent; up--) start = start.holder();
    return start.follow(expression.selectors);
  }

  /** The sites that the selectors lead to from here. */
  follow(selectors: readonly Selector[]): Site[] {
    let sites: Site[] = [this];
    for (const selector of selectors) {
      sites = sites.flatMap((site) => {
        if (selector !== EVERY) return site.child(typeof selector === "object" ? selector.key : selector);
        return isNull(site.value) || site.value instanceof Unknown ? site.noElement() : site.children();
      });
    }
    return sites;
  }

  /** The nearest object above this site; the root for the root. */
  holder(): Site {
    let site: Site = this.parent ?? this;
    while (site.parent && baseOf(site.type).kind !== "object") site = site.parent;
    return site;
  }

  private shape(): TypeNode {
    if (!(this.value instanceof Typed)) return this.type;
    this.opened ??= openNode(this.value.type);
    return this.opened;
  }

  private isDynamic(): boolean {
    return baseOf(this.type).kind === "dynamic" || (this.parent?.isDynamic() ?? false);
  }

  private label(): { label?: string } {
    const parts = (this.parent?.type.field?.key ?? []).map((name) => {
      const { value, secret } = this.child(name);
      if (secret || !(typeof value === "string" || typeof value === "boolean" || isNumber(value))) return undefined;
      return `${name} = ${isNumber(value) ? numberText(value) : JSON.stringify(value)}`;
    });
    return parts.length === 0 || parts.includes(undefined) ? {} : { label: parts.join(", ") };
  }
}

function partOf(whole: Value, key: string | number): Value {
  const value = whole instanceof Typed ? whole.value : whole;
  if (value instanceof Unknown) return new Unknown();
  if (isList(value)) return typeof key === "number" ? (value[key] ?? null) : null;
  return isRow(value) ? (value[key] ?? null) : null;
}
