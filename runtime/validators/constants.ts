import Big from "big.js";

/** The quoted words and the numbers in an author's own message or pattern, which are often values that it allows. */
export function constantsIn(words = ""): (string | Big)[] {
  return [
    ...Array.from(words.matchAll(/["`]+([^"`\n]*)["`]+/g), ([, text = ""]) => text),
    ...Array.from(words.matchAll(/-?\d{1,20}(\.\d+)?/g), ([digits]) => new Big(digits)),
  ];
}
