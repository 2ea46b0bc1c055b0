import { expect } from "vitest";
import type { moduleFor } from "../providers/run-provider.js";
import { stateOf } from "./generated.js";

type Stage = readonly [hcl: string, held: object];
type States = Record<string, Record<string, string>>;

/** One resource's life, and what the server itself must hold after each step. */
export interface Life {
  /** The arguments that never change, with `;` between them. */
  readonly always: string;
  readonly create: Stage;
  readonly change: Stage;
  readonly clear: Stage;
  /** What the server holds, or undefined if nothing. It is given every resource's state, by type. */
  readonly read: (states: States) => Promise<unknown>;
  /** Changes it behind the provider's back, from the `change` stage. */
  readonly drift: (states: States) => Promise<unknown>;
  readonly remove: (states: States) => Promise<unknown>;
  readonly importId: (states: States) => string;
  /** An import cannot recover a secret of it, or tell which entries of a map the server added. */
  readonly isUpdatedAfterImport?: boolean;
  /** It has no update, so a change replaces it, and only a deletion is drift. */
  readonly isTie?: boolean;
}

/** Gives undefined for the statuses that mean that there is no such object. */
export const orMissing = (error: Error): undefined => {
  if (!/ answered (400|404):/.test(error.message)) throw error;
};

/**
 * Takes all the resources through create, change, outside drift, clear, outside deletion, import and destroy, under the
 * real CLI. No step may warn, or replace what can be updated. `between` is called after each that must lose nothing.
 */
export async function judge(
  cli: ReturnType<typeof moduleFor>,
  lives: Record<string, Life>,
  between = async (_step: string) => {},
) {
  const all = Object.entries(lives);
  const [count, ties] = [all.length, all.filter(([, { isTie }]) => isTie).length];
  let states: States = {};
  async function step(name: string, stage: "create" | "change" | "clear", tally: string): Promise<void> {
    const blocks = all.map(
      ([type, life]) => `resource "${type}" "it" {\n${`${life.always};${life[stage][0]}`.replaceAll(";", "\n")}\n}`,
    );
    cli.write({ "main.tf": blocks.join("\n") });
    const output = await cli.run(["apply", "-auto-approve"]);
    expect.soft(output.match(/Warning: (?!Provider development).{0,200}/g), name).toBeNull();
    expect.soft(output, name).toContain(`Resources: ${tally}`);
    await cli.run(["plan", "-detailed-exitcode"]);
    states = Object.fromEntries(all.map(([type]) => [type, stateOf(cli, type)]));
    for (const [type, life] of all)
      expect.soft(await life.read(states), `${type} after ${name}`).toMatchObject(life[stage][1]);
  }
  const updated = `${ties} added, ${count - ties} changed`;

  await step("create", "create", `${count} added, 0 changed, 0 destroyed`);
  await between("create");
  await step("change", "change", `${updated}, ${ties} destroyed`);
  await between("change");
  for (const [, life] of all) await life.drift(states);
  await step("drift", "change", `${updated}, 0 destroyed`);
  await between("drift");
  await step("clear", "clear", `${updated}, ${ties} destroyed`);
  await between("clear");
  for (const [, life] of all.toReversed()) await life.remove(states);
  await step("deletion", "change", `${count} added, 0 changed, 0 destroyed`);

  cli.forget();
  cli.imports(Object.fromEntries(all.map(([type, life]) => [`${type}.it`, life.importId(states)])));
  await step(
    "import",
    "change",
    `${count} imported, 0 added, ${all.filter(([, { isUpdatedAfterImport }]) => isUpdatedAfterImport).length} changed, 0 destroyed`,
  );
  await cli.run(["destroy", "-auto-approve"]);
  for (const [type, life] of all) expect(await life.read(states), `${type} after destroy`).toBeUndefined();
}
