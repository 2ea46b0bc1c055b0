import emscripten from "@jitl/quickjs-wasmfile-release-sync/emscripten-module";
import { MAX_MEBIBYTES, MAX_STACK_BYTES } from "../sandbox/limits.js";
import { type Allocator, findLayout, Heap, type Memory, type Snapshot } from "./heap.js";
import type { Addresses } from "./image.js";
import { EXPORTS, IMPORTS } from "./imports.js";

/** The address of a value in the engine. */
export type Handle = number;

/** What the engine calls out for. Any of these may throw, which ends the run at once, past every `catch` in it. */
export interface Host {
  /** The engine has worked for some microseconds. */
  tick(): void;
  /** It has asked for more memory than it may have. */
  outOfMemory(): never;
  /** The guest has called its one function. */
  request(text: string, bytes: Buffer | undefined): Handle;
}

type Native = (...args: number[]) => number;
type Module = Allocator & Record<`_QTS_${string}`, Native> & { callbacks: object };
type Imports = { readonly a: Record<string, (...args: never[]) => unknown> };
interface Instance {
  readonly exports: Record<(typeof EXPORTS)[keyof typeof EXPORTS], Native>;
}

declare const WebAssembly: {
  readonly Memory: new (pages: { initial: number; maximum: number }) => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: Imports) => Instance;
};

const PAGES_PER_MEBIBYTE = 16;
const EVAL_AS_SCRIPT = 0;
/** The offset of `tm_gmtoff` in C's `struct tm`, the only field that QuickJS reads. */
const TM_GMTOFF = 36;
/** The last stretch of the stack that the engine may use. It holds zeros until calls have nested that deep. */
const GUARD_BYTES = 4096;
const UNTOUCHED = new Uint8Array(GUARD_BYTES);

/** Takes the machine's clock, time zone and environment away, and has the host told of what it needs to know. */
function replaceImports({ a: imports }: Imports, memory: Memory, host: Host): void {
  const grow = imports[IMPORTS.growMemory] as (bytes: number) => boolean;
  imports[IMPORTS.growMemory] = (bytes: number) => grow(bytes) || host.outOfMemory();
  imports[IMPORTS.localTime] = (_: bigint, tm: number) => new DataView(memory.buffer).setInt32(tm + TM_GMTOFF, 0);
  imports[IMPORTS.setTimeZone] = () => {};
  imports[IMPORTS.now] = () => 0;
  imports[IMPORTS.environment] = () => 0;
  imports[IMPORTS.environmentSizes] = (count: number, size: number) => {
    for (const address of [count, size]) new DataView(memory.buffer).setInt32(address, 0);
    return 0;
  };
  imports[IMPORTS.tick] = () => host.tick();
}

/** QuickJS in WebAssembly, through its C interface. Handles need no freeing, since `restore` frees all. */
export class QuickJs {
  readonly heap: Heap;
  readonly addresses: Addresses;
  private readonly module: Module;
  private readonly memory: Memory;
  private readonly exports: Instance["exports"];
  private readonly stackTop: number;
  private readonly guardAt: number;
  private readonly runtime: number;
  private readonly context: number;
  private view: Buffer;

  /** Starts an engine. With `addresses`, it is of use only once a snapshot that has them is restored. */
  static async start(wasm: Uint8Array, host: Host, addresses?: Addresses): Promise<QuickJs> {
    const wasmMemory = new WebAssembly.Memory({
      initial: 16 * PAGES_PER_MEBIBYTE,
      maximum: MAX_MEBIBYTES * PAGES_PER_MEBIBYTE,
    });
    const compiled = new WebAssembly.Module(wasm);
    let instance: Instance | undefined;
    const instantiateWasm = (imports: Imports, done: (instance: Instance) => void): void => {
      replaceImports(imports, wasmMemory, host);
      instance = new WebAssembly.Instance(compiled, imports);
      done(instance);
    };
    const load = emscripten as unknown as (options: object) => Promise<Module>;
    const module = await load({ wasmMemory, instantiateWasm });
    return new QuickJs(module, wasmMemory, instance as Instance, host, addresses);
  }

  private constructor(module: Module, memory: Memory, { exports }: Instance, host: Host, addresses?: Addresses) {
    this.module = module;
    this.memory = memory;
    this.exports = exports;
    this.view = Buffer.from(memory.buffer);

    this.stackTop = exports[EXPORTS.stackPointer]();
    this.guardAt = this.stackTop - MAX_STACK_BYTES;
    module.callbacks = {
      shouldInterrupt: () => Number(host.tick() ?? 0),
      callFunction: (_: unknown, __: number, ___: number, count: number, args: number): Handle => {
        const argument = (at: number): Handle => this.native("ArgvGetJSValueConstPointer")(args, at);
        return host.request(this.textOf(argument(0)), count > 1 ? this.bytesOf(argument(1)) : undefined);
      },
      freeHostRef: () => {},
    };
    this.addresses = addresses ?? this.createContext();
    this.runtime = this.addresses.runtime;
    this.context = this.addresses.context;
    this.heap = new Heap(memory, this.addresses.layout);
  }

  /** Whether calls have nested to the limit since `restore`, even if a script caught the error. */
  get hasFilledStack(): boolean {
    return this.bytes.compare(UNTOUCHED, 0, GUARD_BYTES, this.guardAt, this.guardAt + GUARD_BYTES) !== 0;
  }

  /** Goes back to a snapshot, also after a run that was ended halfway. */
  restore(snapshot: Snapshot): void {
    this.exports[EXPORTS.setStackPointer](this.stackTop);
    this.bytes.set(UNTOUCHED, this.guardAt);
    this.heap.restore(snapshot);
  }

  /** The function by which the guest makes requests. */
  newHostFunction(): Handle {
    return this.native("NewFunction")(this.context, this.write("host"), 2, 0, 1);
  }

  newText(text: string): Handle {
    const address = this.write(text);
    const handle = this.native("NewString")(this.context, address);
    this.module._free(address);
    return handle;
  }

  /** An `ArrayBuffer`. */
  newBytes(bytes: Uint8Array): Handle {
    const address = this.module._malloc(bytes.length + 1);
    this.bytes.set(bytes, address);
    return this.native("NewArrayBuffer")(this.context, address, bytes.length);
  }

  textOf(handle: Handle): string {
    const address = this.native("GetString")(this.context, handle);
    if (address === 0) return "";
    const { bytes } = this;
    const text = bytes.toString("utf8", address, bytes.indexOf(0, address));
    this.native("FreeCString")(this.context, address);
    return text;
  }

  /** The value of a script. Returned to the guest, an error in it is thrown there. */
  evaluate(code: string, name: string): Handle {
    const address = this.write(code);
    const length = Buffer.byteLength(code);
    const handle = this.native("Eval")(this.context, address, length, this.write(name), 0, EVAL_AS_SCRIPT);
    this.module._free(address);
    return handle;
  }

  /** What a function returns. Undefined if it throws. */
  call(callee: Handle, ...args: Handle[]): Handle | undefined {
    const list = this.module._malloc(4 * args.length);
    for (const [at, handle] of args.entries()) this.bytes.writeUInt32LE(handle, list + 4 * at);
    const result = this.native("Call")(this.context, callee, this.native("GetUndefined")(), args.length, list);
    return this.native("ResolveException")(this.context, result) === 0 ? result : undefined;
  }

  /** Runs the reactions of promises until there are none. */
  runJobs(): void {
    while (this.native("IsJobPending")(this.runtime))
      this.native("ExecutePendingJob")(this.runtime, -1, this.module._malloc(4));
  }

  private createContext(): Addresses {
    const layout = findLayout(this.memory, this.module);
    const runtime = this.native("NewRuntime")();
    this.native("RuntimeSetMaxStackSize")(runtime, MAX_STACK_BYTES);
    this.native("RuntimeEnableInterruptHandler")(runtime);
    return { layout, runtime, context: this.native("NewContext")(runtime, 0) };
  }

  private native(name: string): Native {
    return this.module[`_QTS_${name}`] as Native;
  }

  private get bytes(): Buffer {
    // Memory that grows leaves its earlier views empty.
    if (this.view.length === 0) this.view = Buffer.from(this.memory.buffer);
    return this.view;
  }

  private write(text: string): number {
    const length = Buffer.byteLength(text);
    const address = this.module._malloc(length + 1);
    const { bytes } = this;
    bytes.write(text, address, length);
    bytes[address + length] = 0;
    return address;
  }

  private bytesOf(handle: Handle): Buffer {
    const address = this.native("GetArrayBuffer")(this.context, handle);
    if (address === 0) return Buffer.alloc(0);
    const length = this.native("GetArrayBufferLength")(this.context, handle);
    const copy = Buffer.from(this.bytes.subarray(address, address + length));
    this.module._free(address);
    return copy;
  }
}
