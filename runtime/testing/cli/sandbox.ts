import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type ReattachServer, startReattachServer } from "../../plugin/reattach.js";
import type { Provider } from "../../provider/define-provider.js";
import { Engine } from "../../provider/engine.js";
import { closingErrors } from "../clean-up.js";
import { hcl } from "../hcl/hcl.js";
import { checkOptions } from "../options.js";
import {
  checkedExecutable,
  isInit,
  offerExecutable,
  overridingConfig,
  withoutOverrideWarning,
} from "./built-provider.js";
import { type CliInfo, cleanEnvironment, cliInfo } from "./cli-info.js";
import { type CliProcess, startProcess } from "./cli-process.js";
import { atProcessEnd } from "./process-end.js";

/** The name of the state file in a working directory. */
export const STATE_FILE = "terraform.tfstate";

/** What one command may be given besides its arguments. */
export interface RunOptions {
  /** Variables for this command, such as `TF_VAR_name` or `TF_LOG`. */
  readonly env?: Readonly<Record<string, string>>;
  /** Its standard input, for `console`. */
  readonly input?: string;
}

/** A temporary directory in which the CLI runs offline, attached to a provider in this process or launching a built one. */
export class Sandbox {
  readonly cli: CliInfo;
  /** The provider's source address. */
  readonly source: string;
  /** The working directory. */
  readonly directory: string;
  private readonly name: string;
  private readonly root: string;
  private readonly server: ReattachServer;
  private readonly isBuilt: boolean;
  private readonly running = new Set<CliProcess>();
  private readonly release: () => void;
  private removed = false;

  private constructor(name: string, source: string, cli: CliInfo, server: ReattachServer, executable?: string) {
    this.name = name;
    this.source = source;
    this.cli = cli;
    this.server = server;
    this.isBuilt = executable !== undefined;
    this.root = realpathSync(mkdtempSync(join(tmpdir(), "tfsmith-test-")));
    this.directory = join(this.root, "module");
    this.release = atProcessEnd(() => this.remove());
    mkdirSync(this.directory);
    mkdirSync(join(this.root, "mirror"));
    // With only an empty mirror to install from, even `init` cannot reach a registry.
    const mirror = hcl.blocks({ path: join(this.root, "mirror") });
    writeFileSync(
      join(this.root, "cli.tfrc"),
      hcl.join(hcl.block("provider_installation", [], { filesystem_mirror: mirror })),
    );
    if (executable === undefined) return;
    const folder = join(this.root, "built");
    offerExecutable(executable, name, folder);
    writeFileSync(join(this.root, "built.tfrc"), overridingConfig(source, folder));
  }

  static async open(
    provider: Provider,
    options: {
      readonly cli?: string | undefined;
      readonly source?: string | undefined;
      readonly executable?: string | undefined;
      readonly createEngine?: () => Engine;
    },
  ): Promise<Sandbox> {
    const { name } = provider.options;
    const { source = `tfsmith.invalid/test/${name}`, createEngine = () => new Engine(provider) } = options;
    const cli = cliInfo(options.cli);
    const executable = options.executable === undefined ? undefined : checkedExecutable(options.executable);
    const server = await startReattachServer(provider, { createEngine });
    try {
      return new Sandbox(name, source, cli, server, executable);
    } catch (error) {
      await server.close();
      throw error;
    }
  }

  /** The `terraform` block that tells the CLI where the provider is from. */
  get requirement(): string {
    return hcl.block("terraform", [], { required_providers: hcl.blocks({ [this.name]: { source: this.source } }) });
  }

  /** Writes a file, or removes it if the text is null. */
  write(name: string, text: string | null): void {
    const path = this.pathOf(name);
    if (text === null) rmSync(path, { force: true });
    else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }

  /** The text of a file, if it exists. */
  read(name: string): string | undefined {
    const path = this.pathOf(name);
    return existsSync(path) ? readFileSync(path, "utf8") : undefined;
  }

  start(args: readonly string[], options: RunOptions = {}): CliProcess {
    checkOptions("A command", options, ["env", "input"]);
    const { env, input } = options;
    if (this.removed) throw new Error("The workspace has been removed. Await each command inside it.");
    const isLaunched = this.isBuilt && !isInit(args);
    const started = startProcess(this.cli.path, args, {
      cwd: this.directory,
      input,
      env: {
        ...cleanEnvironment(),
        TF_CLI_CONFIG_FILE: join(this.root, isLaunched ? "built.tfrc" : "cli.tfrc"),
        TF_CLI_ARGS: "-no-color",
        TF_IN_AUTOMATION: "1",
        TF_INPUT: "0",
        ...(!isLaunched && { TF_REATTACH_PROVIDERS: JSON.stringify({ [this.source]: this.server.reattach }) }),
        ...env,
      },
    });
    this.running.add(started);
    const forget = (): boolean => this.running.delete(started);
    started.result.then(forget, forget);
    return isLaunched ? { ...started, result: started.result.then(withoutOverrideWarning) } : started;
  }

  /** Signals every command that is running, and waits for them to end. */
  async signal(signal: NodeJS.Signals): Promise<void> {
    for (const command of this.running) command.kill(signal);
    await Promise.allSettled([...this.running].map(({ result }) => result));
  }

  /** Ends the commands and the provider, and gives the errors of the provider's closing. */
  async close(): Promise<Error[]> {
    await this.signal("SIGKILL");
    return closingErrors(await this.remove());
  }

  /** It does all its work before it returns; only the server's connections are left to wait for. */
  private remove(): Promise<Diagnostic[]> {
    this.removed = true;
    this.release();
    for (const command of this.running) command.kill("SIGKILL");
    const closing = this.server.close();
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
    return closing;
  }

  private pathOf(name: string): string {
    const path = resolve(this.directory, name);
    if (path.startsWith(this.directory + sep)) return path;
    throw new TypeError(`${JSON.stringify(name)} is not a file in the workspace.`);
  }
}
