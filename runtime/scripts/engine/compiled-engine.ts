import { openEngineFiles } from "./engine-files.js";

declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

/** The sandbox's files, and the `WebAssembly.Module` of its engine. */
export interface CompiledEngine {
  readonly module: object;
  read(name: string): Buffer;
}

let compiled: Promise<CompiledEngine> | undefined;

/** Has other threads compile the engine, once in a process. */
export function compiledEngine(): Promise<CompiledEngine> {
  compiled ??= openEngineFiles().then(async (read) => ({
    read,
    module: await WebAssembly.compile(read("engine.wasm")),
  }));
  return compiled;
}
