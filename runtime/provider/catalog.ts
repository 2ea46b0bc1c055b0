import { didYouMean } from "../values/nearest-name.js";
import type { Section } from "./check-entry.js";
import { checkedDefinition } from "./check-provider.js";
import type { ProviderOptions } from "./define-provider.js";

/** The provider's definitions of one kind, by full name. Each model is built on first use. */
export class Catalog<M> {
  /** What one is called in a message: "data source". */
  readonly noun: string;
  private readonly options: ProviderOptions;
  private readonly section: Section;
  private readonly build: (name: string, definition: object) => M;
  private readonly models = new Map<string, M>();

  constructor(
    noun: string,
    options: ProviderOptions,
    section: Section,
    build: (name: string, definition: object) => M,
  ) {
    this.noun = noun;
    this.options = options;
    this.section = section;
    this.build = build;
  }

  /** The full names, in declared order. */
  get names(): string[] {
    return Object.keys(this.options[this.section] ?? {}).map((key) => this.fullName(key));
  }

  /** The name that users write for the definition under `key`. The empty key stands for the provider's own name. */
  fullName(key: string): string {
    if (this.section === "functions") return key;
    return key === "" ? this.options.name : `${this.options.name}_${key}`;
  }

  /** The model with this full name, if there is one. Throws a `DefinitionError` if it is lazy and wrong. */
  get(name: string): M | undefined {
    const { options, section } = this;
    let model = this.models.get(name);
    const key = section === "functions" ? name : name.slice(options.name.length + 1);
    if (!model && this.fullName(key) === name && Object.hasOwn(options[section] ?? {}, key)) {
      model = this.build(name, checkedDefinition({ options, section, key }));
      this.models.set(name, model);
    }
    return model;
  }

  /** Every model, by full name. */
  entries(): [name: string, model: M][] {
    return this.names.map((name) => [name, this.get(name) as M]);
  }

  /** The sentence for a name that is not here. */
  missing(name: string): string {
    return `The provider has no ${this.noun} named ${JSON.stringify(name)}.${didYouMean(name, this.names)}`;
  }
}
