// V8 computes these by the methods and coefficients of fdlibm. QuickJS has others, whose last digits differ, and a last
// digit decides `Math.ceil(Math.log(n) / Math.log(2))`. The order of operations is part of each result.

type Unary = (x: number) => number;

const { abs, expm1, log1p, sqrt, trunc } = Math;
const view = new DataView(new ArrayBuffer(8));

/** The upper 32 bits of a double, by which the methods choose their ranges. */
function highWord(x: number): number {
  view.setFloat64(0, x);
  return view.getInt32(0);
}

function withHighWord(x: number, word: number): number {
  view.setFloat64(0, x);
  view.setInt32(0, word);
  return view.getFloat64(0);
}

/** `a + x * (b + x * (c + ...))` */
const polynomial = (x: number, ...coefficients: number[]): number =>
  coefficients.reduceRight((sum, coefficient) => coefficient + x * sum);

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

function exp(x: number): number {
  const size = highWord(abs(x));
  if (!(x <= 709.782712893384)) return x * Infinity;
  if (x < -745.1332191019411) return 0;
  if (x === 1) return Math.E;
  if (size < 0x3e300000) return 1 + x;
  const k = size <= 0x3fd62e42 ? 0 : size < 0x3ff0a2b2 ? Math.sign(x) : trunc(Math.LOG2E * x + Math.sign(x) / 2);
  const [high, low] = [x - k * LN2_HIGH, k * LN2_LOW];
  const r = high - low;
  const c =
    r -
    r *
      r *
      polynomial(
        r * r,
        0.16666666666666602,
        -0.0027777777777015593,
        6.613756321437934e-5,
        -1.6533902205465252e-6,
        4.1381367970572385e-8,
      );
  if (k === 0) return 1 - ((r * c) / (c - 2) - r);
  const y = 1 - (low - (r * c) / (2 - c) - high);
  const twoTo = (power: number): number => withHighWord(0, (1023 + power) << 20);
  return k === 1024 ? y * 2 * twoTo(1023) : k >= -1021 ? y * twoTo(k) : y * twoTo(k + 1000) * twoTo(-1000);
}

/** The logarithm of zero, of a negative number, of infinity or of NaN. */
const specialLog = (x: number): number => (x === 0 ? -Infinity : x > 0 ? x : Number.NaN);

/** The exponent of a positive double, and the double itself made normal. */
function normalized(x: number): [exponent: number, normal: number] {
  const isTiny = highWord(x) < 0x00100000;
  const normal = isTiny ? x * 2 ** 54 : x;
  return [(highWord(normal) >> 20) - 1023 - (isTiny ? 54 : 0), normal];
}

function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return specialLog(x);
  const [exponent, normal] = normalized(x);
  const fraction = highWord(normal) & 0xfffff;
  const carry = (fraction + 0x95f64) & 0x100000;
  const k = exponent + (carry >> 20);
  const f = withHighWord(normal, fraction | (carry ^ 0x3ff00000)) - 1;
  if (((2 + fraction) & 0xfffff) < 3) {
    const rest = f * f * (0.5 - (1 / 3) * f);
    return k === 0 ? f - rest : k * LN2_HIGH - (rest - k * LN2_LOW - f);
  }
  const s = f / (2 + f);
  const z = s * s;
  const odd = z * polynomial(z * z, 0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586);
  const rest = odd + z * z * polynomial(z * z, 0.3999999999940942, 0.22222198432149784, 0.15313837699209373);
  const half = 0.5 * f * f;
  if (((fraction - 0x6147a) | (0x6b851 - fraction)) > 0)
    return k === 0 ? f - (half - s * (half + rest)) : k * LN2_HIGH - (half - (s * (half + rest) + k * LN2_LOW) - f);
  return k === 0 ? f - s * (f - rest) : k * LN2_HIGH - (s * (f - rest) - k * LN2_LOW - f);
}

function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return specialLog(x);
  const [exponent, normal] = normalized(x);
  const borrow = exponent < 0 ? 1 : 0;
  const y = exponent + borrow;
  const mantissa = withHighWord(normal, (highWord(normal) & 0xfffff) | ((0x3ff - borrow) << 20));
  return y * 3.694239077158931e-13 + Math.LOG10E * log(mantissa) + y * 0.30102999566361177;
}

/** Half of `exp(x)`, where that alone would overflow. */
const halfOfHuge = (x: number): number => 0.5 * exp(0.5 * x) * exp(0.5 * x);

function sinh(x: number): number {
  const [a, h] = [abs(x), x < 0 ? -0.5 : 0.5];
  if (!(a >= 2 ** -28)) return x;
  if (a >= 22) return a <= 709.7822265625 ? h * exp(a) : 2 * h * halfOfHuge(a);
  const t = expm1(a);
  return a < 1 ? h * (2 * t - (t * t) / (t + 1)) : h * (t + t / (t + 1));
}

function cosh(x: number): number {
  const a = abs(x);
  if (highWord(a) < 0x3fd62e43) {
    const t = expm1(a);
    return 1 + (t * t) / (2 * (1 + t));
  }
  if (a < 22) return 0.5 * exp(a) + 0.5 / exp(a);
  return highWord(a) < 0x40862e42 ? 0.5 * exp(a) : halfOfHuge(a);
}

function tanh(x: number): number {
  const a = abs(x);
  if (!(a >= 2 ** -28)) return x;
  const t = expm1(a >= 1 ? 2 * a : -2 * a);
  return Math.sign(x) * (a >= 22 ? 1 : a >= 1 ? 1 - 2 / (t + 2) : -t / (t + 2));
}

function asinh(x: number): number {
  const a = abs(x);
  if (!(a >= 2 ** -28)) return x;
  if (highWord(a) > 0x41b00000) return Math.sign(x) * (log(a) + Math.LN2);
  return (
    Math.sign(x) *
    (highWord(a) > 0x40000000 ? log(2 * a + 1 / (sqrt(x * x + 1) + a)) : log1p(a + (x * x) / (1 + sqrt(1 + x * x))))
  );
}

function acosh(x: number): number {
  if (!(x >= 1)) return Number.NaN;
  if (x >= 2 ** 28) return log(x) + Math.LN2;
  const t = x - 1;
  return highWord(x) > 0x40000000 ? log(2 * x - 1 / (x + sqrt(x * x - 1))) : log1p(t + sqrt(2 * t + t * t));
}

/** The sine of `x + y`, within an eighth of a turn. `y` is undefined if `x` was not reduced. */
function smallSine(x: number, y: number | undefined): number {
  if (abs(x) < 2 ** -27) return x;
  const z = x * x;
  const [cube, first] = [z * x, -0.16666666666666632];
  const r = polynomial(
    z,
    0.00833333333332249,
    -0.0001984126982985795,
    2.7557313707070068e-6,
    -2.5050760253406863e-8,
    1.58969099521155e-10,
  );
  return y === undefined ? x + cube * (first + z * r) : x - (z * (0.5 * y - cube * r) - y - cube * first);
}

function smallCosine(x: number, y = 0): number {
  const [z, size] = [x * x, highWord(abs(x))];
  const r =
    z *
    polynomial(
      z,
      0.0416666666666666,
      -0.001388888888887411,
      2.480158728947673e-5,
      -2.7557314351390663e-7,
      2.087572321298175e-9,
      -1.1359647557788195e-11,
    );
  const quarter = size < 0x3fd33333 ? 0 : size > 0x3fe90000 ? 0.28125 : withHighWord(0, size - 0x00200000);
  return 1 - quarter - (0.5 * z - quarter - (z * r - x * y));
}

/** π/2 in three parts of 33 bits, each with all that follows it. */
const QUARTER_TURN = [
  [1.5707963267341256, 6.077100506506192e-11],
  [6.077100506303966e-11, 2.0222662487959506e-21],
  [2.0222662487111665e-21, 8.4784276603689e-32],
] as const;

/** The sine of `x` and so many quarter turns. */
function sine(x: number, quarters: number, original: Unary): number {
  const a = abs(x);
  // Past a million, reducing needs hundreds of digits of π, which the engine's own function has.
  if (!(highWord(a) <= 0x413921fb)) return original(x);
  if (highWord(a) <= 0x3fe921fb) return quarters ? smallCosine(x) : smallSine(x, undefined);
  const n = trunc(a * (2 / Math.PI) + 0.5);
  let [r, w] = [a - n * QUARTER_TURN[0][0], n * QUARTER_TURN[0][1]];
  for (const [part, lostBits] of [
    [1, 16],
    [2, 49],
  ] as const) {
    if ((highWord(a) >> 20) - (highWord(abs(r - w)) >> 20) <= lostBits) break;
    const [before, step] = [r, n * QUARTER_TURN[part][0]];
    r = before - step;
    w = n * QUARTER_TURN[part][1] - (before - r - step);
  }
  const [high, low, turn] = [r - w, r - (r - w) - w, (n + quarters) % 4];
  const value = turn % 2 ? smallCosine(high, low) : smallSine(high, low);
  return turn >= 2 !== (x < 0 && quarters === 0) ? -value : value;
}

/** Scaled by the largest, with Kahan's summation. */
function hypot(...values: number[]): number {
  const sizes = values.map((value) => abs(value));
  const largest = sizes.includes(Infinity) ? Infinity : Math.max(0, ...sizes);
  if (!(largest > 0 && largest < Infinity)) return largest;
  let [sum, lost] = [0, 0];
  for (const size of sizes) {
    const term = (size / largest) * (size / largest) - lost;
    lost = sum + term - sum - term;
    sum += term;
  }
  return sqrt(sum) * largest;
}

const UNARY: Record<string, (x: number, original: Unary) => number> = {
  ...{ exp, log, log10, sinh, cosh, tanh, asinh, acosh },
  sin: (x, original) => sine(x, 0, original),
  cos: (x, original) => sine(x, 1, original),
};

/** Computes one of the functions that `globals.ts` replaces. `original` is the engine's own. */
export const compute = (name: string, args: readonly unknown[], original: Unary): number =>
  UNARY[name]?.(+(args[0] as number), original) ?? hypot(...(args as number[]));
