// QuickJS looks up from a script's own loops, but not from those of its built-in functions, and nothing else can stop
// WebAssembly on Bun. So we add a counter to its code. The encodings are those of the WebAssembly binary format.

import { corrected } from "./corrections.js";

const SECTION = { import: 2, global: 6, code: 10 };
const OP = {
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  brTable: 0x0e,
  call: 0x10,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Const: 0x41,
  f32Const: 0x43,
  f64Const: 0x44,
  i32LeS: 0x4c,
  i32Sub: 0x6b,
  i32ShrU: 0x76,
  prefix: 0xfc,
};
const MEMORY_COPY = 10;
const MEMORY_FILL = 11;
const EMPTY_BLOCK = 0x40;
const MUTABLE_I32 = [0x7f, 1, OP.i32Const, 0, OP.end];
/** `i32.const 4096`: how many turns of loops lie between two ticks. */
const FULL = [OP.i32Const, 0x80, 0x20];

function leb128(number: number): number[] {
  return number < 0x80 ? [number] : [(number & 0x7f) | 0x80, ...leb128(number >>> 7)];
}

const sized = (bytes: Uint8Array): Buffer => Buffer.concat([Uint8Array.from(leb128(bytes.length)), bytes]);

class Reader {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++] as number;
  }

  number(): number {
    const byte = this.byte();
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * this.number();
  }

  skipNumbers(count: number): void {
    for (let left = count; left > 0; left--) this.number();
  }

  sized(): Uint8Array {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

/** How many numbers follow an opcode, for those whose operands are all numbers. */
function operandCount(op: number): number {
  const within = (first: number, last: number): boolean => first <= op && op <= last;
  if (op === 0x11 || within(0x28, 0x3e)) return 2;
  if (within(0x02, 0x04) || within(0x0c, 0x0d) || op === OP.call || within(0x20, 0x26) || within(0x3f, 0x42)) return 1;
  if (op <= 0x1b || within(0x45, 0xc4)) return 0;
  throw new Error(`This build of QuickJS has the unknown instruction ${op}.`);
}

function functionIndex(imports: Reader, name: string): number {
  let index = 0;
  for (let left = imports.number(); left > 0; left--) {
    imports.sized();
    const own = Buffer.from(imports.sized()).toString();
    const isFunction = imports.byte() === 0;
    if (own === name) return index;
    // The only other import is the memory, with its flags and two limits.
    imports.skipNumbers(isFunction ? 1 : 3);
    if (isFunction) index++;
  }
  throw new Error(`This build of QuickJS does not import ${name}.`);
}

/** The instructions to add: one set charges for a turn of a loop, and the other for the bytes that are to be moved. */
interface Charges {
  readonly turn: readonly number[];
  readonly move: readonly number[];
}

function chargesFor(fuel: number, tick: number): Charges {
  const size = fuel + 1;
  const charge = (...cost: number[]): number[] => [
    ...[OP.globalGet, fuel, ...cost, OP.i32Sub, OP.globalSet, fuel],
    ...[OP.globalGet, fuel, OP.i32Const, 0, OP.i32LeS],
    ...[OP.if, EMPTY_BLOCK, ...FULL, OP.globalSet, fuel, OP.call, tick, OP.end],
  ];
  return {
    turn: charge(OP.i32Const, 1),
    move: [OP.globalSet, size, ...charge(OP.globalGet, size, OP.i32Const, 6, OP.i32ShrU), OP.globalGet, size],
  };
}

function meteredBody(body: Uint8Array, charges: Charges): Uint8Array {
  const reader = new Reader(body);
  const pieces: Uint8Array[] = [];
  let copied = 0;
  const insert = (at: number, code: readonly number[]): void => {
    pieces.push(body.subarray(copied, at), Uint8Array.from(code));
    copied = at;
  };
  reader.skipNumbers(2 * reader.number());
  while (!reader.isDone) {
    const start = reader.at;
    const op = reader.byte();
    if (op === OP.f32Const) reader.at += 4;
    else if (op === OP.f64Const) reader.at += 8;
    else if (op === OP.brTable) reader.skipNumbers(reader.number() + 1);
    else if (op !== OP.prefix) reader.skipNumbers(operandCount(op));
    else {
      const kind = reader.number();
      if (kind === MEMORY_COPY || kind === MEMORY_FILL) insert(start, charges.move);
      reader.skipNumbers(kind === MEMORY_COPY ? 2 : kind === MEMORY_FILL ? 1 : 0);
    }
    if (op === OP.loop) insert(reader.at, charges.turn);
  }
  return Buffer.concat([...pieces, body.subarray(copied)]);
}

function meteredCode(code: Reader, charges: Charges): Uint8Array {
  const bodies = corrected(Array.from({ length: code.number() }, () => code.sized()));
  // The largest function is the interpreter, whose speed matters most, and which has a counter of its own.
  const largest = Math.max(...bodies.map(({ length }) => length));
  const metered = bodies.map((body) => sized(body.length === largest ? body : meteredBody(body, charges)));
  return Buffer.concat([Uint8Array.from(leb128(bodies.length)), ...metered]);
}

/** The engine's WebAssembly, corrected, and changed so that it calls its import `tick` every few microseconds of work. */
export function metered(wasm: Uint8Array, tick: string): Buffer {
  const header = wasm.subarray(0, 8);
  const reader = new Reader(wasm.subarray(header.length));
  const sections = new Map<number, Uint8Array>();
  while (!reader.isDone) sections.set(reader.byte(), reader.sized());
  const section = (id: number): Reader => new Reader(sections.get(id) as Uint8Array);

  const globals = section(SECTION.global);
  const count = globals.number();
  const added = Uint8Array.from([...MUTABLE_I32, ...MUTABLE_I32]);
  sections.set(SECTION.global, Buffer.concat([Uint8Array.of(count + 2), globals.bytes.subarray(globals.at), added]));
  const charges = chargesFor(count, functionIndex(section(SECTION.import), tick));
  sections.set(SECTION.code, meteredCode(section(SECTION.code), charges));
  return Buffer.concat([header, ...[...sections].flatMap(([id, bytes]) => [Uint8Array.of(id), sized(bytes)])]);
}
