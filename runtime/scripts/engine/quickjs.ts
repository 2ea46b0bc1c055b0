import { MAX_MEBIBYTES, MAX_STACK_BYTES } from "../sandbox/limits.js";
import { findLayout, Heap, type Memory, type Snapshot } from "./heap.js";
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

type Natives = Record<keyof typeof EXPORTS, (...args: number[]) => number>;
type Growable = Memory & { grow(pages: number): number };

declare const WebAssembly: {
  readonly Memory: new (pages: { initial: number; maximum: number }) => Growable;
  readonly Instance: new (module: object, imports: object) => { readonly exports: Record<string, unknown> };
};

const PAGE_BYTES = 2 ** 16;
const FIRST_PAGES = 256;
const MAX_PAGES = (MAX_MEBIBYTES * 2 ** 20) / PAGE_BYTES;
const EVAL_AS_SCRIPT = 0;
/** The offset of `tm_gmtoff` in C's `struct tm`, the only field that QuickJS reads. */
const TM_GMTOFF = 36;
/** The last stretch of the stack that the engine may use. It holds zeros until calls have nested that deep. */
const GUARD_BYTES = 4096;
const UNTOUCHED = new Uint8Array(GUARD_BYTES);

function aborted(): never {
  throw new Error("the sandbox's engine aborted. This is a bug in tfsmith");
}

/** QuickJS in WebAssembly, through its C interface. Handles need no freeing, since `restore` frees all. */
export class QuickJs {
  readonly heap: Heap;
  readonly addresses: Addresses;
  private readonly memory: Growable = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MAX_PAGES });
  private readonly native: Natives;
  private readonly stackTop: number;
  private readonly guardAt: number;
  private readonly runtime: number;
  private readonly context: number;
  private view: Buffer = Buffer.from(this.memory.buffer);

  /** Starts an engine. With `addresses`, it is of use only once a snapshot that has them is restored. */
  constructor(module: object, host: Host, addresses?: Addresses) {
    const imports = new Proxy(this.importsFor(host), { get: (given, name) => Reflect.get(given, name) ?? aborted });
    const { exports } = new WebAssembly.Instance(module, { a: imports });
    this.native = Object.fromEntries(Object.entries(EXPORTS).map(([name, short]) => [name, exports[short]])) as Natives;
    this.stackTop = this.native.stackPointer();
    this.guardAt = this.stackTop - MAX_STACK_BYTES;
    this.addresses = addresses ?? this.createContext();
    this.runtime = this.addresses.runtime;
    this.context = this.addresses.context;
    this.heap = new Heap(this.memory, this.addresses.layout);
  }

  /** Whether calls have nested to the limit since `restore`, even if a script caught the error. */
  get hasFilledStack(): boolean {
    return this.bytes.compare(UNTOUCHED, 0, GUARD_BYTES, this.guardAt, this.guardAt + GUARD_BYTES) !== 0;
  }

  /** Goes back to a snapshot, also after a run that was ended halfway. */
  restore(snapshot: Snapshot): void {
    this.native.setStackPointer(this.stackTop);
    this.bytes.set(UNTOUCHED, this.guardAt);
    this.heap.restore(snapshot);
  }

  /** The function by which the guest makes requests. */
  newHostFunction(): Handle {
    return this.native.NewFunction(this.context, this.write("host"), 2, 0, 1);
  }

  newText(text: string): Handle {
    const address = this.write(text);
    const handle = this.native.NewString(this.context, address);
    this.native.free(address);
    return handle;
  }

  /** An `ArrayBuffer`. */
  newBytes(bytes: Uint8Array): Handle {
    const address = this.native.malloc(bytes.length + 1);
    this.bytes.set(bytes, address);
    return this.native.NewArrayBuffer(this.context, address, bytes.length);
  }

  textOf(handle: Handle): string {
    const address = this.native.GetString(this.context, handle);
    if (address === 0) return "";
    const { bytes } = this;
    const text = bytes.toString("utf8", address, bytes.indexOf(0, address));
    this.native.FreeCString(this.context, address);
    return text;
  }

  /** The value of a script. Returned to the guest, an error in it is thrown there. */
  evaluate(code: string, name: string): Handle {
    const address = this.write(code);
    const length = Buffer.byteLength(code);
    const handle = this.native.Eval(this.context, address, length, this.write(name), 0, EVAL_AS_SCRIPT);
    this.native.free(address);
    return handle;
  }

  /** What a function returns. Undefined if it throws. */
  call(callee: Handle, ...args: Handle[]): Handle | undefined {
    const list = this.native.malloc(4 * args.length);
    for (const [at, handle] of args.entries()) this.bytes.writeUInt32LE(handle, list + 4 * at);
    const result = this.native.Call(this.context, callee, this.native.GetUndefined(), args.length, list);
    return this.native.ResolveException(this.context, result) === 0 ? result : undefined;
  }

  /** Runs the reactions of promises until there are none. */
  runJobs(): void {
    while (this.native.IsJobPending(this.runtime))
      this.native.ExecutePendingJob(this.runtime, -1, this.native.malloc(4));
  }

  private createContext(): Addresses {
    this.native.runConstructors();
    const layout = findLayout(this.memory, this.native);
    const runtime = this.native.NewRuntime();
    this.native.RuntimeSetMaxStackSize(runtime, MAX_STACK_BYTES);
    this.native.RuntimeEnableInterruptHandler(runtime);
    return { layout, runtime, context: this.native.NewContext(runtime, 0) };
  }

  /** All that the engine has of the world: a clock that stands at 1970 in UTC, an empty environment, and the host. */
  private importsFor(host: Host): object {
    const clear = (...addresses: number[]): number => {
      for (const address of addresses) this.bytes.writeInt32LE(0, address);
      return 0;
    };
    return {
      [IMPORTS.memory]: this.memory,
      [IMPORTS.now]: () => 0,
      [IMPORTS.localTime]: (_: bigint, tm: number) => clear(tm + TM_GMTOFF),
      [IMPORTS.setTimeZone]: () => {},
      [IMPORTS.environment]: () => 0,
      [IMPORTS.environmentSizes]: clear,
      [IMPORTS.tick]: host.tick,
      [IMPORTS.shouldInterrupt]: host.tick,
      [IMPORTS.growMemory]: (bytes: number) => this.grow(bytes >>> 0) || host.outOfMemory(),
      [IMPORTS.callFunction]: (_context: number, _this: Handle, count: number, args: number): Handle => {
        const argument = (at: number): Handle => this.native.ArgvGetJSValueConstPointer(args, at);
        return host.request(this.textOf(argument(0)), count > 1 ? this.bytesOf(argument(1)) : undefined);
      },
    };
  }

  /** Makes room for this many bytes, and more, since growing is slow. False past the limit. */
  private grow(bytes: number): boolean {
    const [present, needed] = [this.memory.buffer.byteLength / PAGE_BYTES, Math.ceil(bytes / PAGE_BYTES)];
    if (needed > MAX_PAGES) return false;
    this.memory.grow(Math.min(MAX_PAGES, Math.max(needed, 2 * present)) - present);
    return true;
  }

  private get bytes(): Buffer {
    // Memory that grows leaves its earlier views empty.
    if (this.view.length === 0) this.view = Buffer.from(this.memory.buffer);
    return this.view;
  }

  private write(text: string): number {
    const length = Buffer.byteLength(text);
    const address = this.native.malloc(length + 1);
    const { bytes } = this;
    bytes.write(text, address, length);
    bytes[address + length] = 0;
    return address;
  }

  private bytesOf(handle: Handle): Buffer {
    const address = this.native.GetArrayBuffer(this.context, handle);
    if (address === 0) return Buffer.alloc(0);
    const length = this.native.GetArrayBufferLength(this.context, handle);
    const copy = Buffer.from(this.bytes.subarray(address, address + length));
    this.native.free(address);
    return copy;
  }
}
