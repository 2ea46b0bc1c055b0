import release from "@jitl/quickjs-singlefile-cjs-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
} from "quickjs-emscripten-core";
import { GUEST } from "./guest.js";
import { type Allocator, Heap, type Memory, type Snapshot } from "./heap.js";
import { MAX_MEBIBYTES, MAX_STACK_BYTES, Stopped } from "./limits.js";

/** What the guest answers. A script can tamper with it, so nothing in it is trusted. */
export interface Answer {
  readonly result?: unknown;
  readonly thrown?: {
    readonly name: string;
    readonly message: string;
    readonly stack: string;
    readonly argument?: unknown;
  };
}

declare const WebAssembly: { readonly Memory: new (pages: { initial: number; maximum: number }) => Memory };

const PAGES_PER_MEBIBYTE = 16;

/** QuickJS in WebAssembly, with the guest code loaded. Once it was stopped from outside, it must not be used again. */
export class Machine {
  /** The memory before any script. */
  readonly blank: Snapshot;
  readonly heap: Heap;
  private readonly context: QuickJSContext;
  private readonly guest: QuickJSHandle;
  private deadline = Infinity;

  static async start(): Promise<Machine> {
    const wasmMemory = new WebAssembly.Memory({
      initial: 16 * PAGES_PER_MEBIBYTE,
      maximum: MAX_MEBIBYTES * PAGES_PER_MEBIBYTE,
    });
    // Loaders differ in whether they unwrap a CommonJS module's default export.
    const variant = ("default" in release ? release.default : release) as QuickJSSyncVariant;
    const engine = await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory: wasmMemory as never }));
    return new Machine(new Heap(wasmMemory, (engine as unknown as { module: Allocator }).module), () =>
      engine.newContext(),
    );
  }

  private constructor(heap: Heap, newContext: () => QuickJSContext) {
    this.heap = heap;
    this.context = newContext();
    this.context.runtime.setMaxStackSize(MAX_STACK_BYTES);
    this.context.runtime.setInterruptHandler(() => performance.now() > this.deadline);
    this.guest = this.context.unwrapResult(this.context.evalCode(GUEST, "<guest>"));
    this.blank = heap.snapshot();
  }

  /** Runs work that asks the guest, whose own loops end after this long. Throws `Stopped`. */
  run<T>(milliseconds: number, work: () => T): T {
    const { getTimezoneOffset } = Date.prototype;
    this.deadline = performance.now() + milliseconds;
    // The engine learns the machine's time zone from this method, and nothing else runs meanwhile.
    Date.prototype.getTimezoneOffset = () => 0;
    try {
      return work();
    } catch (error) {
      // The engine's own frames are on the host's stack, which some recursion fills first.
      throw error instanceof RangeError && /call stack/i.test(error.message) ? new Stopped("stack") : error;
    } finally {
      Date.prototype.getTimezoneOffset = getTimezoneOffset;
    }
  }

  /** Sends a request to the guest, perhaps with the code of a file. */
  ask(request: { readonly file: string; readonly [more: string]: unknown }, code?: string): Answer {
    const { context } = this;
    const body = code === undefined ? undefined : context.evalCode(code, request.file, { type: "global" });
    const outcome = body?.error
      ? body
      : context.callFunction(
          this.guest,
          context.undefined,
          context.newString(JSON.stringify(request)),
          body?.value ?? context.undefined,
        );
    if (performance.now() > this.deadline) throw new Stopped("time");
    // The guest catches all that a script throws, unless it has no memory left to do so.
    if (outcome.error && !body?.error) throw new Stopped("memory");
    const answer: Answer = outcome.error
      ? { thrown: context.dump(outcome.error) }
      : JSON.parse(context.getString(outcome.value));
    const { name, message = "" } = answer.thrown ?? {};
    if (message === "stack overflow" && name !== "Error") throw new Stopped("stack");
    if (name === "InternalError" && /out of memory|string too long/.test(message)) throw new Stopped("memory");
    // When even an error does not fit, the engine throws null.
    if (message === "null" && this.heap.end > 0.5 * MAX_MEBIBYTES * 2 ** 20) throw new Stopped("memory");
    return answer;
  }
}
