import { random } from "../differential/random.js";

const RUNS = Number(process.env["FUZZ_RUNS"] ?? 1500);

const AWKWARD = [
  ...'\n\t "\\#=,;:.-+/%[]{}0129eE\0\ufeff\u2028\u00a0\u0663\ud800',
  "::",
  "__proto__",
  "1e999",
  "99999999999",
];

/** Texts that are a few edits away from the samples, the same on every run. `FUZZ_RUNS` says how many. */
export function* mutations(samples: readonly string[]) {
  const source = random(1);
  const piece = (text: string) => {
    const start = source.below(text.length + 1);
    return text.slice(start, start + source.pick([1, 2, 5, 40]));
  };
  for (let run = 0; run < RUNS; run++) {
    let text = source.pick(samples);
    for (let edits = 1 + source.below(3); edits > 0; edits--) {
      const at = source.below(text.length + 1);
      const added = source.pick(["", source.pick(AWKWARD), piece(text), piece(source.pick(samples))]);
      text = text.slice(0, at) + added + text.slice(at + source.pick([0, 0, 1, 1, 4, 30]));
    }
    yield text;
  }
}
