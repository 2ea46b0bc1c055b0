import type { Mismatch, Outcome } from "./outcome.js";
import { type ParityDifference, ParityError, type ParityKind, type ParityReport } from "./parity-error.js";
import type { Sides } from "./side.js";

/** A case, and what both providers made of it. */
export interface Comparison<Case> extends Sides<Outcome> {
  readonly case: Case;
  readonly kind: ParityKind;
  readonly mismatch: Mismatch | undefined;
}

/** A resource, a data source or a function, as the check puts cases to it. */
export interface Examiner<Case> {
  readonly subject: string;
  /** Runs cases, in order. It may stop after the first for which `wanted` holds. */
  retry(cases: readonly Case[], wanted: (found: Comparison<Case>) => boolean): Promise<Comparison<Case> | undefined>;
  /** The cases that are one step simpler, boldest first. */
  smaller(given: Case): Case[];
  steps(given: Case): string[];
  /** The text without the case's secrets. */
  redact(text: string, given: Case): string;
}

// Each round runs the CLI several times.
const SHRINK_ROUNDS = 8;
const SHRUNK_DIFFERENCES = 10;
const ERROR_LENGTH = 400;

const signatureOf = <Case>({ kind, mismatch, original }: Comparison<Case>): string | undefined =>
  original.status === "broken" ? undefined : mismatch && `${kind} ${mismatch.signature}`;

/** Counts comparisons, and keeps the shortest case for each way in which the providers differ. */
export class Findings<Case> {
  private readonly examiner: Examiner<Case>;
  private readonly compared = { plan: 0, apply: 0, import: 0, read: 0, call: 0 };
  private refused = 0;
  private originalFailed = 0;
  private readonly originalErrors = new Map<string, string>();
  private lastError = "";
  private readonly groups = new Map<string, { count: number; example: Comparison<Case> }>();

  constructor(examiner: Examiner<Case>) {
    this.examiner = examiner;
  }

  add(comparison: Comparison<Case>): void {
    const { kind, original, port } = comparison;
    if (original.status !== "done") this.lastError = this.examiner.redact(original.error, comparison.case);
    if (original.status === "broken") this.noteFailure(comparison.case);
    else this.compared[kind]++;
    if (original.status === "refused" && port.status === "refused") this.refused++;
    const signature = signatureOf(comparison);
    if (signature === undefined) return;
    const { count = 0, example = comparison } = this.groups.get(signature) ?? {};
    const size = (one: Comparison<Case>): number => this.examiner.steps(one.case).join().length;
    this.groups.set(signature, { count: count + 1, example: size(comparison) < size(example) ? comparison : example });
  }

  /** Gives the report, or throws the differences. `proven` says whether both providers accepted anything. */
  async conclude(seed: number, proven: boolean, advice: string): Promise<ParityReport> {
    const { examiner, compared, refused, originalFailed } = this;
    const report = { compared, refused, originalFailed, originalErrors: [...this.originalErrors.values()] };
    const differences: ParityDifference[] = [];
    for (const { count, example } of this.groups.values()) {
      const smallest = differences.length < SHRUNK_DIFFERENCES ? await this.shrink(example) : example;
      const { original, port } = smallest.mismatch as Mismatch;
      const told = (text: string): string => examiner.redact(text, smallest.case).slice(0, ERROR_LENGTH);
      const steps = examiner.steps(smallest.case);
      differences.push({ kind: example.kind, count, steps, original: told(original), port: told(port) });
    }
    if (differences.length > 0) throw new ParityError(examiner.subject, seed, differences, report);
    if (proven) return report;
    const reason = this.lastError && ` The original's last error: ${this.lastError}`;
    throw new Error(`Could not compare ${examiner.subject}: nothing that was tried succeeded. ${advice}${reason}`);
  }

  private noteFailure(given: Case): void {
    const { lastError, originalErrors } = this;
    this.originalFailed++;
    const summary = lastError.replace(/\. .*/, "").replace(/\d+/g, "");
    if (!originalErrors.has(summary))
      originalErrors.set(summary, [...this.examiner.steps(given), lastError.slice(0, ERROR_LENGTH)].join("\n"));
  }

  private async shrink(example: Comparison<Case>): Promise<Comparison<Case>> {
    const wanted = (found: Comparison<Case>): boolean => signatureOf(found) === signatureOf(example);
    let smallest = example;
    for (let round = 0; round < SHRINK_ROUNDS; round++) {
      const smaller = await this.examiner.retry(this.examiner.smaller(smallest.case), wanted);
      if (!smaller) break;
      smallest = smaller;
    }
    return smallest;
  }
}
