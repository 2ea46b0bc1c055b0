import { formatPath, type PathStep } from "./paths/path.js";
import { MAX_DEPTH } from "./types/terraform-type.js";

// The path into a value that contains itself is as long as the depth limit.
const MAX_STEPS = 16;

/** A value does not fit its type. The problem never quotes the value, which may be a secret. */
export class ValueError extends Error {
  /** What is wrong, worded to follow the path: "must be a whole number". */
  readonly problem: string;
  readonly path: PathStep[];

  constructor(problem: string, path: PathStep[] = [], options?: ErrorOptions) {
    super(problem, options);
    this.name = "ValueError";
    this.problem = problem;
    this.path = path;
  }

  /** The problem as a sentence about `subject`, or about the part of it that the path names. */
  about(subject: string): string {
    if (this.path.length === 0) return `${subject} ${this.problem}`;
    const more = this.path.length > MAX_STEPS ? "…" : "";
    return `${subject} at ${formatPath(this.path.slice(0, MAX_STEPS))}${more} ${this.problem}`;
  }
}

/** The value is none of those that its type lists. An API may have gained one, so state can hold it all the same. */
export class Unlisted extends ValueError {}

/** A value that a custom type refuses, with a summary of the author's own. */
export class Refused extends ValueError {
  readonly summary: string;

  constructor(summary: string, problem: string, options: ErrorOptions) {
    super(problem, [], options);
    this.summary = summary;
  }
}

/** A doubt about a value that was taken as it is. `problem` is a whole explanation. */
export class ValueWarning extends ValueError {
  readonly summary: string;

  constructor(summary: string, problem: string) {
    super(problem);
    this.summary = summary;
  }
}

/** The error for a value past `MAX_DEPTH`. */
export function tooDeep(): ValueError {
  return new ValueError(`is nested more than ${MAX_DEPTH} levels deep, or contains itself`);
}

/** The error for a tuple that does not have its type's length. */
export function wrongLength(length: number): ValueError {
  return new ValueError(`must have exactly ${length} element${length === 1 ? "" : "s"}`);
}

/** Adds a step to the front of a `ValueError`'s path on its way out, so that the happy path builds no paths. */
export function within(error: unknown, step: PathStep): unknown {
  if (error instanceof ValueError) error.path.unshift(step);
  return error;
}
