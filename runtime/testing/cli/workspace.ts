import { posix } from "node:path";
import type { Provider } from "../../provider/define-provider.js";
import { withCleanUp } from "../clean-up.js";
import { checkOptions } from "../options.js";
import type { CliInfo } from "./cli-info.js";
import { type CliProcess, type CliResult, commandError } from "./cli-process.js";
import { type RunOptions, Sandbox, STATE_FILE } from "./sandbox.js";

/** What `workspace` takes. */
export interface WorkspaceOptions {
  /** The CLI to run. By default `TFSMITH_CLI`, else `terraform` or `tofu` on `PATH`. */
  readonly cli?: string;
  /** The provider's source address, for HCL that has its own `required_providers`. */
  readonly source?: string;
  /** A file from `tfsmith build` for the CLI to launch, in place of the provider in this process. */
  readonly executable?: string | undefined;
  /** False leaves the objects that remain at the end, which are otherwise destroyed. */
  readonly destroy?: boolean;
}

/** The text of `main.tf`, or files by relative path. Null removes a file. */
export type Files = string | { readonly [path: string]: string | null };

const REQUIREMENT_FILE = "tfsmith-provider.tf";

// These change the state without evaluating the configuration, so they are given none of its variables.
const STATE_EDITS = ["state", "taint", "untaint"];

interface Invocation {
  readonly files: ReadonlyMap<string, string>;
  readonly args: readonly string[];
  readonly options: RunOptions;
}

/** Each use of the flags, in order, as `-flag=value` even if it is written `-flag value`. */
function usesOf(args: readonly string[], ...flags: string[]): string[] {
  return args
    .map((arg, at) => (flags.includes(arg) ? `${arg}=${args[at + 1]}` : arg))
    .filter((arg) => flags.some((flag) => arg.startsWith(`${flag}=`)));
}

interface StateFile {
  readonly outputs?: Record<string, { value: unknown }>;
  readonly resources?: readonly { mode: string; provider: string }[];
}

/** A directory in which the real CLI runs HCL of your own. The provider is attached, so it needs no `init`. */
export class Workspace {
  readonly cli: CliInfo;
  readonly directory: string;
  /** The provider's source address. */
  readonly source: string;
  private readonly sandbox: Sandbox;
  private readonly files = new Map<string, string>();
  /** What the last command that changed the state ran with. Later files may be broken on purpose. */
  private applied: Invocation | undefined;
  /** The same for each saved plan, whose variables an apply does not repeat. */
  private readonly plans = new Map<string, Invocation>();

  /** @internal */
  constructor(sandbox: Sandbox) {
    this.sandbox = sandbox;
    this.cli = sandbox.cli;
    this.directory = sandbox.directory;
    this.source = sandbox.source;
    this.write({});
  }

  /** Writes files. `required_providers` is added, unless a file of the root module has it. */
  write(files: Files): void {
    for (const [name, text] of Object.entries(typeof files === "string" ? { "main.tf": files } : files)) {
      this.sandbox.write(name, text);
      // The CLI goes on to change the state, so a destroy must not put back the one that a test started from.
      const path = posix.normalize(name);
      if (text === null || path === STATE_FILE) this.files.delete(path);
      else this.files.set(path, text);
    }
    const own = [...this.files].some(
      ([name, text]) => /^[^/\\]+\.(tf|tofu)(\.json)?$/.test(name) && /\brequired_providers"?\s*[{:]/.test(text),
    );
    this.sandbox.write(REQUIREMENT_FILE, own ? null : this.sandbox.requirement);
  }

  /** The text of a file, such as `terraform.tfstate`. */
  read(path: string): string {
    const text = this.sandbox.read(path);
    if (text === undefined) throw new Error(`The workspace has no file ${JSON.stringify(path)}.`);
    return text;
  }

  /** Starts a command, for a test that signals it or waits for its output. */
  start(args: readonly string[], options: RunOptions = {}): CliProcess {
    const before = this.sandbox.read(STATE_FILE);
    const own = { files: new Map(this.files), args, options };
    for (const use of usesOf(args, "-out")) this.plans.set(use.slice("-out=".length), own);
    const invocation = this.plans.get(args.at(-1) ?? "") ?? own;
    const started = this.sandbox.start(args, options);
    const result = started.result.then((ended) => {
      const changed = this.sandbox.read(STATE_FILE) !== before;
      if (changed && !(this.applied && STATE_EDITS.includes(args[0] ?? ""))) this.applied = invocation;
      return ended;
    });
    return { ...started, result };
  }

  /** Runs a command, and gives its exit code and output whether it fails or not. */
  async run(args: readonly string[], options?: RunOptions): Promise<CliResult> {
    return this.start(args, options).result;
  }

  /** Runs a command that prints one JSON document, such as `show -json`, and parses it. Rejects if it fails. */
  async json(args: readonly string[], options?: RunOptions): Promise<unknown> {
    return JSON.parse((await this.succeed(args, options)).stdout);
  }

  /** Writes the files and applies. Gives the outputs, as `JSON.parse` reads them. Rejects if it fails. */
  async apply(
    files: Files = {},
    options?: RunOptions,
  ): Promise<CliResult & { readonly outputs: Record<string, unknown> }> {
    this.write(files);
    const result = await this.succeed(["apply", "-auto-approve", "-json"], options);
    const outputs = Object.entries(this.state().outputs ?? {}).map(([name, { value }]) => [name, value]);
    return { ...result, outputs: Object.fromEntries(outputs) };
  }

  /** Destroys the provider's objects, with the files and variables that were last applied. Rejects if it fails. */
  async destroy(): Promise<void> {
    const { applied } = this;
    const ours = this.state().resources?.some(
      ({ mode, provider }) => mode === "managed" && provider.includes(this.source.toLowerCase()),
    );
    if (!applied || !ours) return;
    this.write({
      ...Object.fromEntries([...this.files.keys()].map((name) => [name, null])),
      ...Object.fromEntries(applied.files),
    });
    const variables = usesOf(applied.args, "-var", "-var-file");
    await this.succeed(["destroy", "-auto-approve", "-json", ...variables], applied.options);
  }

  private async succeed(args: readonly string[], options?: RunOptions): Promise<CliResult> {
    const result = await this.run(args, options);
    if (result.exitCode !== 0) throw commandError(args, result);
    return result;
  }

  private state(): StateFile {
    return JSON.parse(this.sandbox.read(STATE_FILE) || "{}");
  }
}

type Body<T> = (workspace: Workspace) => T | Promise<T>;

/**
 * Runs the body with a temporary workspace. Afterwards its objects are destroyed and its directory is removed.
 *
 * @example
 * ```ts
 * import type { Provider } from "tfsmith";
 * import { workspace } from "tfsmith/testing";
 *
 * declare const provider: Provider;
 *
 * await workspace(provider, async (w) => {
 *   const { outputs } = await w.apply('output "size" { value = provider::demo::double(21) }'); // { size: 42 }
 * });
 * ```
 */
export function workspace<T>(provider: Provider, body: Body<T>): Promise<T>;
export function workspace<T>(provider: Provider, options: WorkspaceOptions, body: Body<T>): Promise<T>;
export async function workspace<T>(provider: Provider, ...rest: [Body<T>] | [WorkspaceOptions, Body<T>]): Promise<T> {
  const [options, body]: [WorkspaceOptions, Body<T>] = rest.length === 1 ? [{}, rest[0]] : rest;
  checkOptions("workspace", options, ["cli", "source", "executable", "destroy"]);
  const sandbox = await Sandbox.open(provider, options);
  const opened = new Workspace(sandbox);
  return withCleanUp(
    () => body(opened),
    async () => {
      const failures: unknown[] = [];
      await sandbox.signal("SIGINT");
      if (options.destroy !== false) await opened.destroy().catch((error) => failures.push(error));
      return [...failures, ...(await sandbox.close())];
    },
  );
}
