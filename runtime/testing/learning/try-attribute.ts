import type { Clearing, RestOptions } from "../../rest/options.js";
import type { Field } from "../../schema/schema.js";
import { Dynamic } from "../../values/dynamic.js";
import { dataText } from "../../values/formats/data-text.js";
import { isNothing, type Proposal } from "../convergence/proposals.js";
import { borrowedFor } from "./borrowed-values.js";
import { explain, ofReturned } from "./explain.js";
import { mentions } from "./find-create.js";
import { updateFor, type Witness } from "./find-update.js";
import { type Applied, applyInTurn, errorsOf, newName, shownAfter, type Trial } from "./trial.js";

const MAX_BORROWED = 3;

const isInconsistent = ({ errors }: Applied, name?: string): boolean =>
  errors.some(
    ({ summary, path }) => /inconsistent/.test(summary) && (name === undefined || path.split(/[.[]/)[0] === name),
  );

const contentOf = (value: unknown): unknown => (value instanceof Dynamic ? value.value : value);

const textOf = (value: unknown): string =>
  dataText(typeof value === "bigint" ? Number(value) : (contentOf(value) ?? null));

/** Sets one attribute, changes it and takes it away, and says why where that fails. */
export class AttributeTrial {
  private readonly trial: Trial;
  private readonly field: Field;
  private readonly path: string;
  /** The plainest object. */
  private readonly bare: Applied;
  private readonly witnesses: readonly Witness[];
  private readonly isRead: boolean;

  constructor(trial: Trial, field: Field, known: { bare: Applied; witnesses: readonly Witness[]; isRead: boolean }) {
    this.trial = trial;
    this.field = field;
    this.path = field.name;
    this.bare = known.bare;
    this.witnesses = known.witnesses;
    this.isRead = known.isRead;
  }

  private propose(finding: string, correction?: Proposal["correction"]): Proposal[] {
    return [{ path: this.path, finding, ...(correction && { correction }) }];
  }

  /** Gives the attribute each value in turn. Undefined leaves it out. */
  private run(values: readonly unknown[], routes?: RestOptions): Promise<Applied[]> {
    const isName = this.trial.server !== undefined && this.field.required;
    const changes = values.map((value) =>
      value === undefined ? {} : { [this.path]: isName ? newName(value) : value },
    );
    return applyInTurn(this.trial, changes, routes);
  }

  private clearingBy(cleared: Clearing): RestOptions | undefined {
    const options = this.trial.server?.endpoint.options;
    return (
      options && { ...options, fields: { ...options.fields, [this.path]: { ...options.fields?.[this.path], cleared } } }
    );
  }

  /** What a step shows of the attribute's spelling, its order or its place. A value that is not kept is none of those. */
  private explained(step: Applied): Proposal[] {
    if (step.errors.length > 0 && !isInconsistent(step, this.path)) return [];
    if (!this.isRead) return step.errors.length === 0 ? ofReturned(this.trial, this.field, step) : [];
    const found = explain(this.trial, this.field, step, this.bare);
    if (step.errors.length === 0)
      return found.length > 0 || step.isSettled ? found : this.propose("has a plan that is not empty after its apply");
    return found.filter(({ correction }) => correction?.["equivalent"] !== undefined && !correction["ignoreAdded"]);
  }

  /** No create takes any of the values. */
  private ofRefusals(steps: readonly Applied[]): Proposal[] {
    const usual = shownAfter(this.bare, this.path);
    const [last] = steps.slice(-1) as [Applied];
    if (!isInconsistent(last, this.path))
      return this.propose(`was refused. Give it values that the API takes, or none. ${errorsOf(last)}`, { values: [] });
    // The server may only have passed over values that name nothing.
    const isServers =
      !this.trial.server ||
      (typeof usual === "string" &&
        usual !== "" &&
        steps.every(
          (step) => isInconsistent(step, this.path) && textOf(shownAfter(step, this.path)) !== textOf(usual),
        ));
    if (isServers && !this.field.required)
      return this.propose(`is ignored or overruled when it is set. ${errorsOf(last)}`, { mode: "computed" });
    return this.propose(
      `does not keep the values that were tried. Give it some that the API takes, or none. ${errorsOf(last)}`,
      { values: [] },
    );
  }

  /** A create takes both values, but no update leads from one to the other. Replacing is the last resort. */
  private async ofFailedUpdate(first: unknown, second: unknown, step: Applied): Promise<Proposal[]> {
    const { server } = this.trial;
    const isCollection = typeof second === "object";
    for (const cleared of server && isCollection && !Array.isArray(second) ? (["keys"] as const) : []) {
      const [, again] = await this.run([first, second], this.clearingBy(cleared));
      if (again?.errors.length === 0)
        return this.propose(`keeps a key that an update leaves out, unless it is sent as null. ${errorsOf(step)}`, {
          cleared,
        });
    }
    const held = Object.entries(Object(contentOf(shownAfter(step, this.path))));
    const isAdded = ([key, part]: [string, unknown]): boolean =>
      held.some(([other, value]) => (Array.isArray(second) || other === key) && textOf(value) === textOf(part));
    const hasGrown =
      isCollection &&
      Object.entries(Object(second)).every(isAdded) &&
      textOf(shownAfter(step, this.path)) !== textOf(first);
    if (server && hasGrown)
      return this.propose(
        `is added to by an update, but nothing is taken from it. Users who try get an error. ${errorsOf(step)}`,
        { values: [first] },
      );
    const better = server
      ? await updateFor(this.trial, server.endpoint, this.witnesses, [this.path, first, second])
      : [];
    if (better.length > 0) return better;
    const other = server?.endpoint.fields.find(
      ({ name, secret }) =>
        name !== this.path &&
        !secret &&
        !server.endpoint.address.includes(name) &&
        name.includes("_") &&
        mentions(errorsOf(step), name),
    );
    if (other && !isInconsistent(step))
      return this.propose(`can only be changed together with ${other.name}. ${errorsOf(step)}`, { values: [first] });
    if (server?.endpoint.options.singleton)
      return this.propose(`cannot be changed. ${errorsOf(step)}`, { values: [first] });
    const moves = isInconsistent(step) && !isInconsistent(step, this.path);
    const finding = moves ? "changes what was to stay, such as the id, when it is updated" : "cannot be updated";
    return this.propose(server ? `${finding}, though a create takes the same value. ${errorsOf(step)}` : finding, {
      replace: true,
    });
  }

  private isCleared(set: Applied | undefined, unset: Applied | undefined): boolean {
    if (
      !set ||
      !unset ||
      unset.errors.length > 0 ||
      unset.findings.some(({ kind, path }) => kind === "kept" && path === this.path)
    )
      return false;
    if (!this.trial.server) return !unset.warnings.some(({ summary }) => summary.includes(this.path));
    const [before, after, usual] = [set, unset, this.bare].map((step) => textOf(shownAfter(step, this.path)));
    return after !== before || after === usual || !this.isRead;
  }

  /** What a create leaves the attribute with, if that is the same for every object, or else its zero. */
  private async usualValue(value: unknown): Promise<Clearing[]> {
    const [other] = await this.run([undefined]);
    const usual = contentOf(shownAfter(this.bare, this.path));
    const isUsual =
      other &&
      !this.field.sensitive &&
      !this.field.nest &&
      !isNothing(usual) &&
      textOf(usual) === textOf(shownAfter(other, this.path));
    if (isUsual)
      return [{ to: JSON.parse(JSON.stringify(usual, (_, part) => (typeof part === "bigint" ? Number(part) : part))) }];
    return typeof value === "boolean" ? [{ to: false }] : typeof value === "number" ? [{ to: 0 }] : [];
  }

  private async ofFailedClearing(value: unknown, step: Applied): Promise<Proposal[]> {
    const { server } = this.trial;
    const errors = errorsOf(step);
    if (!server)
      return this.propose(
        `cannot be cleared. ${errors}`.trim(),
        this.field.computed ? { replace: true } : { mode: "optionalComputed" },
      );
    const ways: Clearing[] = [
      ...(await this.usualValue(value)),
      "empty",
      "omitted",
      "null",
      ...(typeof value === "object" && !Array.isArray(value) ? (["keys"] as const) : []),
    ];
    for (const cleared of ways) {
      const [set, unset] = await this.run([value, undefined], this.clearingBy(cleared));
      const way = typeof cleared === "object" ? `sends ${JSON.stringify(cleared.to)}` : `clears by "${cleared}"`;
      if (this.isCleared(set, unset))
        return this.propose(`keeps its value when it is taken out, unless the update ${way}. ${errors}`.trim(), {
          cleared,
        });
    }
    // Taken out of the configuration, a computed attribute is the server's to choose, and it chooses to keep it.
    if (this.field.computed && step.errors.length === 0) return [];
    return this.propose(
      `cannot be cleared in any way. ${errors}`.trim(),
      this.field.computed ? { values: [] } : { mode: "optionalComputed" },
    );
  }

  /** Tries the first two of the values that a create takes. */
  private async tryValues(
    values: readonly unknown[],
    refusals: readonly Applied[],
  ): Promise<Proposal[] | { refusals: readonly Applied[] }> {
    if (values.length === 0) return { refusals };
    const [first, second, ...spare] = values;
    const isCleared = !this.field.required && !this.trial.server?.endpoint.options.singleton;
    // The last value must not be the one that the object has without it, or taking it out would show nothing.
    const isUsual = second !== undefined && textOf(second) === textOf(shownAfter(this.bare, this.path));
    const given = [first, ...(second === undefined ? [] : [second]), ...(isUsual && isCleared ? [first] : [])];
    const steps = await this.run([...given, ...(isCleared ? [undefined] : [])]);
    for (const [at, step] of steps.slice(0, given.length).entries()) {
      // After an update, a value that is as before is no other spelling.
      const isAsBefore =
        at > 0 && textOf(shownAfter(step, this.path)) === textOf(shownAfter(steps[at - 1] as Applied, this.path));
      const found = step.errors.length > 0 && isAsBefore ? [] : this.explained(step);
      if (found.length > 0) return found;
      if (step.errors.length === 0) continue;
      if (at === 0) return this.tryValues(values.slice(1), [...refusals, step]);
      const [anew] = step.action === "update" ? await this.run([given[at]]) : [];
      if (anew?.errors.length === 0) return this.ofFailedUpdate(given[at - 1], given[at], step);
      if (spare.length > 0) return this.tryValues([first, ...spare], refusals);
      return this.propose(`was refused. Give it values that the API takes, or none. ${errorsOf(step)}`, {
        values: this.trial.server ? [first] : [],
      });
    }
    const [set, unset] = steps.slice(given.length - 1);
    return !unset || this.isCleared(set, unset) ? [] : this.ofFailedClearing(given.at(-1), unset);
  }

  async proposals(): Promise<Proposal[]> {
    const samples = this.trial.samples.get(this.path) ?? [];
    const found = await this.tryValues(samples, []);
    if (!("refusals" in found)) return found;
    const taken: unknown[] = [];
    for (const value of borrowedFor(this.path, await this.trial.borrowed()).slice(0, MAX_BORROWED))
      if (!samples.includes(value) && (await this.run([value]))[0]?.errors.length === 0) taken.push(value);
    const finding = `takes what other objects have, and not what was made up. ${errorsOf(found.refusals[0] as Applied)}`;
    return taken.length > 0 ? this.propose(finding, { values: taken }) : this.ofRefusals(found.refusals);
  }
}
