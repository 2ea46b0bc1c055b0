/** What is compared: plans, the results of applies, plans to import, reads of a data source, and function calls. */
export type ParityKind = "plan" | "apply" | "import" | "read" | "call";

/** What a parity check has covered. */
export interface ParityReport {
  /** How many comparisons of each kind there were, whether they agreed or not. */
  readonly compared: Readonly<Record<ParityKind, number>>;
  /** How many of those agreed in that both providers gave an error. */
  readonly refused: number;
  /** How many more were not compared, as the original crashed or broke the CLI's rules. */
  readonly originalFailed: number;
  /** The first of each kind of those failures, with its steps. */
  readonly originalErrors: readonly string[];
}

/** One way in which a port differs from the original. */
export interface ParityDifference {
  readonly kind: ParityKind;
  /** How many comparisons showed it. */
  readonly count: number;
  /** The smallest steps that were found to show it. */
  readonly steps: readonly string[];
  /** What each provider does in the last step. */
  readonly original: string;
  readonly port: string;
}

const paragraph = ({ count, steps, original, port }: ParityDifference): string =>
  [...steps, `  The original ${original}`, `  The port ${port}`, ...(count > 1 ? [`  (${count} like this)`] : [])].join(
    "\n",
  );

/** A port does not behave as the original does. */
export class ParityError extends Error {
  /** Give it as `seed` to make the same comparisons again. */
  readonly seed: number;
  readonly differences: readonly ParityDifference[];
  readonly report: ParityReport;

  constructor(subject: string, seed: number, differences: readonly ParityDifference[], report: ParityReport) {
    const ways = differences.length === 1 ? "1 way" : `${differences.length} ways`;
    super(
      [`${subject} differs from the original in ${ways} (seed ${seed}).`, ...differences.map(paragraph)].join("\n\n"),
    );
    this.name = "ParityError";
    this.seed = seed;
    this.differences = differences;
    this.report = report;
  }
}
