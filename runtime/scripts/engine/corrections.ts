/**
 * The pinned QuickJS compares a negative bigint and a negative number by their sizes alone, so that `-1000n < -1` is
 * false. The guest cannot replace an operator, so the instructions of `js_bigint_float64_cmp` are corrected.
 */
// i32.const -1, i32.const 1, local.get 0, local.get 2, i32.lt_s
const BY_SIZE = "417f41012000200248";
// local.get 3, i32.xor: that local is the sign of both.
const BY_SIGN = "200373";
// select, local.set 2, br 2
const RETURN = "1b21020c02";

const [WRONG, RIGHT] = [BY_SIZE + RETURN, BY_SIZE + BY_SIGN + RETURN].map((hex) => Buffer.from(hex, "hex")) as [
  Buffer,
  Buffer,
];

/** The bodies of the engine's functions, corrected. */
export function corrected(bodies: readonly Uint8Array[]): Uint8Array[] {
  const positions = bodies.map((body) => Buffer.from(body).indexOf(WRONG));
  if (positions.filter((at) => at >= 0).length !== 1)
    throw new Error("This build of QuickJS compares numbers in an unknown way.");
  return bodies.map((body, index) => {
    const at = positions[index] as number;
    return at < 0 ? body : Buffer.concat([body.subarray(0, at), RIGHT, body.subarray(at + WRONG.length)]);
  });
}
