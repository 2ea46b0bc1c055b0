import { createHash, createHmac, randomBytes } from "node:crypto";
import { ProviderError } from "../diagnostics/provider-error.js";
import type { Json, PrivateState } from "../resources/shared/private-state.js";
import { canonical, type Datum } from "./data.js";
import type { Form, RestField } from "./fields.js";
import type { Place } from "./place.js";

const KEY = "tfsmith/http";
const FORMAT = 2;

/** A default that the API chose. */
export type Choice = string | number | boolean;

/** Something that the API was seen to do. A `trail` is a path without the positions in lists, which may shift. */
export type Habit =
  /** It gives this answer for that value. For a secret, the value is left out. */
  | readonly [kind: "answers", trail: string, value: Datum, answer: Datum]
  | readonly [kind: "adds", trail: string, element: Datum]
  | readonly [kind: "reorders", trail: string]
  /** A read found this in a free-form value, where no write had put it. */
  | readonly [kind: "unasked", trail: string, element: Datum];

interface Stored {
  readonly format?: number;
  readonly unwritten?: boolean;
  readonly salt?: string;
  readonly habits?: readonly string[];
  readonly version?: string;
  readonly configured?: readonly string[];
  readonly chosen?: readonly [string, Choice][];
  readonly imported?: readonly string[];
  readonly address?: readonly [string, string][];
  /** Format 1, which had no number, kept unsalted hashes by path in these two. */
  readonly answered?: readonly [string, string][];
  readonly rearranged?: readonly [string, string[]][];
}

const unsalted = (value: Datum): string => createHash("sha256").update(canonical(value)).digest("base64").slice(0, 16);

/** Whether a path leads to a secret or into one. With `inside`, it must go through a secret collection's keys. */
function isSecretPath(fields: readonly RestField[], path: string, inside: boolean): boolean {
  let form: Form = { kind: "object", fields };
  let secret = false;
  for (const step of path.split(/(?<!\\)\./)) {
    if (form.kind !== "object" && secret) return true;
    const field: RestField | undefined =
      form.kind === "object" ? form.fields.find(({ name }) => name === step) : undefined;
    secret ||= field?.secret === true;
    form = field?.form ?? ("element" in form ? form.element : form);
  }
  return secret && !inside;
}

/** What is known of an object besides its state. It is kept in private state, with answers only as salted hashes. */
export class Notes {
  /** False if the object was imported, and not written since. */
  isWritten: boolean;
  /** The computed attributes that the configuration set, so that taking one out can be told from never setting it. */
  readonly configured: Set<string>;
  /** What the API chose at the create for a computed attribute that was left to it. */
  readonly chosen: Map<string, Choice>;
  /** The attributes whose state is still as an import found it. */
  readonly imported: Set<string>;
  /** The API's own spelling of the attributes that address the object. */
  readonly address: Map<string, string>;
  private readonly habits: Set<string>;
  private readonly salt: string;
  private version: string | undefined;
  private readonly oldAnswers: ReadonlyMap<string, string>;
  private readonly oldAdditions: ReadonlyMap<string, readonly string[]>;

  constructor(stored: Stored = {}) {
    this.isWritten = !stored.unwritten;
    this.configured = new Set(stored.configured);
    this.chosen = new Map(stored.chosen);
    this.imported = new Set(stored.imported);
    this.address = new Map(stored.address);
    this.habits = new Set(stored.habits);
    this.salt = stored.salt ?? randomBytes(16).toString("base64");
    this.version = stored.version;
    this.oldAnswers = new Map(stored.answered);
    this.oldAdditions = new Map(stored.rearranged);
  }

  static open(privateState: Pick<PrivateState, "get">): Notes {
    const stored = (privateState.get(KEY) ?? { unwritten: true }) as Stored;
    if ((stored.format ?? 1) > FORMAT)
      throw new ProviderError("Could not read the private state", {
        detail: "The notes that are stored with this object were written by a newer provider. Upgrade the provider.",
      });
    return new Notes(stored);
  }

  /** The notes that a write starts from: it shows the habits anew. */
  renewed(): Notes {
    return new Notes({ salt: this.salt, chosen: [...this.chosen] });
  }

  isImported(name: string): boolean {
    return !this.isWritten || this.imported.has(name);
  }

  /** Whether all that the state has of a collection is what the API added, since the user had left it to the API. */
  isAllAdded({ field, path, isAttribute }: Place): boolean {
    const isLeftToTheApi = isAttribute && field.computed && !field.secret && !this.configured.has(path);
    return isLeftToTheApi && field.schema.options.ignoreAdded === true;
  }

  has(habit: Habit): boolean {
    return this.habits.size > 0 && this.habits.has(this.hash(habit));
  }

  add(habit: Habit): void {
    this.habits.add(this.hash(habit));
  }

  /** Takes over what a write has shown that failed in part. Both must have one salt. */
  addAll({ habits }: Notes): void {
    for (const hash of habits) this.habits.add(hash);
  }

  /** Notes the version of the object that the state shows. An ETag may be a hash of its secrets. */
  setVersion(version: Datum): void {
    this.version = version === undefined ? undefined : this.hash(["version", version]);
  }

  isOtherVersion(version: Datum): boolean {
    return this.version !== undefined && version !== undefined && this.version !== this.hash(["version", version]);
  }

  /** Whether notes of format 1 have this answer at the path. */
  hadAnswer(path: string, answer: Datum): boolean {
    return this.oldAnswers.has(path) && this.oldAnswers.get(path) === unsalted(answer);
  }

  /** Whether notes of format 1 have the list at the path as reordered or added to. */
  hadRearranged(path: string): boolean {
    return this.oldAdditions.has(path);
  }

  /** Whether notes of format 1 have this element as added to the list at the path. */
  hadAddition(path: string, element: Datum): boolean {
    return this.oldAdditions.get(path)?.includes(unsalted(element)) ?? false;
  }

  /** Stores the notes in today's format, without anything of a secret that an older one held. */
  store(privateState: PrivateState, fields: readonly RestField[]): void {
    const isPlain = ([path]: readonly [string, unknown]): boolean => !isSecretPath(fields, path, false);
    const lists = {
      habits: [...this.habits],
      configured: [...this.configured].filter((path) => !isSecretPath(fields, path, true)),
      chosen: [...this.chosen].filter(isPlain),
      imported: [...this.imported],
      address: [...this.address].filter(isPlain),
    };
    const parts = {
      ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
      ...(this.version !== undefined && { version: this.version }),
      ...((this.habits.size > 0 || this.version !== undefined) && { salt: this.salt }),
    };
    if (!this.isWritten && Object.keys(parts).length === 0) privateState.set(KEY, undefined);
    else privateState.set(KEY, { format: FORMAT, ...(!this.isWritten && { unwritten: true }), ...parts } as Json);
  }

  private hash(parts: readonly Datum[]): string {
    return createHmac("sha256", this.salt).update(parts.map(canonical).join("\n")).digest("base64").slice(0, 16);
  }
}
