import { redact } from "../../diagnostics/redaction.js";
import type { StoredObject } from "../../values/conversion/stored.js";
import { parseStored } from "../../wire/stored-json.js";
import { type CliDiagnostic, type CliResult, commandError } from "../cli/cli-process.js";
import { LATER } from "../cli/module-text.js";
import { type Sandbox, STATE_FILE } from "../cli/sandbox.js";
import { hcl } from "../hcl/hcl.js";
import { exactJson } from "../values/over-wire.js";
import type { Outcome } from "./outcome.js";

/** An object as a state file holds it. */
export interface Instance {
  readonly type: string;
  readonly stored: StoredObject;
}

/** Something to plan. Many share one plan, each under a name of its own. */
export interface Question {
  readonly text: (name: string) => string;
  readonly instance?: Instance | undefined;
  /** Finds the outcome in the output of `show -json`. */
  readonly answer: (plan: StoredObject, name: string) => Outcome;
}

const PROVIDER_FILE = "provider.tf";
const PLAN_FILE = "saved.tfplan";
const CRASH = /^(Plugin (did not respond|error)|Request cancelled)|rpc error: code|plugin encountered an error/i;
const BUG = /^Provider (produced|returned)|(bug in|issue with|error in|problem with) the provider/i;

const errorsIn = ({ diagnostics }: CliResult): CliDiagnostic[] =>
  diagnostics.filter(({ severity }) => severity === "error");

const textOf = ({ summary, detail }: CliDiagnostic): string => `${summary}. ${detail}`.replace(/\s+/g, " ").trim();

const panicIn = ({ stderr }: CliResult): string | undefined => /^(panic|fatal error): .*/m.exec(stderr)?.[0];

const hasCrashed = (result: CliResult): boolean =>
  panicIn(result) !== undefined ||
  errorsIn(result).length === 0 ||
  errorsIn(result).some((error) => CRASH.test(textOf(error)));

/** Whether all was planned, but the CLI cannot save it. Nothing can be compared with such a value. */
const holdsInfinity = (result: CliResult): boolean =>
  errorsIn(result).some((error) => !error.range && /infinit/i.test(textOf(error)));

function failure(result: CliResult, errors = errorsIn(result)): Outcome {
  const texts = errors.map(textOf);
  const broken = hasCrashed(result) || holdsInfinity(result) || texts.some((text) => BUG.test(text));
  return { status: broken ? "broken" : "refused", error: panicIn(result) ?? texts[0] ?? result.stderr.trim() };
}

/** The original provider or its port, under the real CLI. */
export class Side {
  private readonly sandbox: Sandbox;
  private files: readonly string[] = [];

  constructor(sandbox: Sandbox, providerBlock: string) {
    this.sandbox = sandbox;
    sandbox.write(PROVIDER_FILE, hcl.join(sandbox.requirement, providerBlock, LATER));
  }

  /** Plans them all. It changes nothing, so they may all be about one object. */
  async plan(questions: readonly Question[]): Promise<Outcome[]> {
    if (questions.length === 0) return [];
    this.prepare(questions);
    const result = await this.run(["plan", "-json", `-out=${PLAN_FILE}`]);
    if (result.exitCode === 0) {
      const args = ["show", "-json", PLAN_FILE];
      const shown = await this.sandbox.start(args).result;
      if (shown.exitCode !== 0) throw commandError(args, shown);
      const plan = parseStored(Buffer.from(shown.stdout.slice(shown.stdout.indexOf("{"))));
      return questions.map(({ answer }, index) => answer(plan, `c${index}`));
    }
    if (questions.length === 1) return [failure(result)];
    // A crash fails every call that was under way, and an infinity the whole plan, so only halving finds the cause.
    if (hasCrashed(result) || holdsInfinity(result)) {
      const half = questions.length >> 1;
      return [...(await this.plan(questions.slice(0, half))), ...(await this.plan(questions.slice(half)))];
    }
    const blamed = questions.map((_, index) =>
      errorsIn(result).filter(
        ({ range, address }) => range?.filename === `c${index}.tf` || address?.endsWith(`.c${index}`),
      ),
    );
    // An error that names none of them is about what they share: the stored object, or the id to import.
    if (blamed.every((errors) => errors.length === 0)) return questions.map(() => failure(result));
    const rest = await this.plan(questions.filter((_, index) => blamed[index]?.length === 0));
    return blamed.map((errors) => (errors.length > 0 ? failure(result, errors) : (rest.shift() as Outcome)));
  }

  /** Applies the text, which is empty for a destroy. Gives the object that is left, even after an error. */
  async apply(
    type: string,
    question: Pick<Question, "text" | "instance">,
  ): Promise<{ outcome: Outcome; instance: Instance | undefined }> {
    this.prepare([question]);
    const result = await this.run(["apply", "-auto-approve", "-json"]);
    const resources = parseStored(Buffer.from(this.sandbox.read(STATE_FILE) || "{}"))["resources"] as StoredObject[];
    const instances = resources?.find((resource) => resource["type"] === type)?.["instances"] as StoredObject[];
    const { dependencies: _, ...stored } = instances?.[0] ?? {};
    return {
      outcome: result.exitCode === 0 ? { status: "done", value: stored["attributes"] } : failure(result),
      instance: instances?.[0] && { type, stored },
    };
  }

  private prepare(questions: readonly Pick<Question, "text" | "instance">[]): void {
    const { sandbox } = this;
    for (const file of this.files) sandbox.write(file, null);
    this.files = questions.map(({ text }, index) => {
      sandbox.write(`c${index}.tf`, `${text(`c${index}`)}\n`);
      return `c${index}.tf`;
    });
    const provider = `provider["${sandbox.source}"]`;
    const resources = questions.flatMap(({ instance }, index) =>
      instance
        ? { mode: "managed", type: instance.type, name: `c${index}`, provider, instances: [instance.stored] }
        : [],
    );
    const header = { version: 4, terraform_version: sandbox.cli.version, serial: 1, lineage: "parity" };
    sandbox.write(STATE_FILE, exactJson({ ...header, resources }));
  }

  /** Runs a command. Throws if the provider could not be started or configured, as nothing can be compared then. */
  private async run(args: readonly string[]): Promise<CliResult> {
    const result = await this.sandbox.start(args).result;
    const isFatal = ({ range, summary }: CliDiagnostic): boolean =>
      range?.filename === PROVIDER_FILE ||
      /^(Failed to load plugin schemas|Invalid provider configuration)/.test(summary);
    if (errorsIn(result).some(isFatal)) throw new Error(redact(commandError(args, result).message));
    return result;
  }
}

/** The two providers. */
export interface Sides<T = Side> {
  readonly original: T;
  readonly port: T;
}

/** Has both providers plan the same. */
export async function askBoth(sides: Sides, questions: readonly Question[]): Promise<Sides<Outcome>[]> {
  const [original, port] = await Promise.all([sides.original.plan(questions), sides.port.plan(questions)]);
  return original.map((outcome, index) => ({ original: outcome, port: port[index] as Outcome }));
}
