import { formatPath, type Path, type PathStep } from "../../values/paths/path.js";

/** One difference that matters to users. */
export interface Change {
  /** A break fails the comparison. A note is for the author to judge. */
  readonly level: "break" | "note";
  /** Such as `resource netkit_pool: tags[*]`. */
  readonly place: string;
  /** Worded to follow the place. */
  readonly text: string;
}

/** What a comparison has found, and what it can know. */
export interface Comparison {
  readonly changes: Change[];
  /** The earlier format version of the two files, or 0 if one of them is Terraform's own. */
  readonly format: number;
}

/** The step to every element of a collection. */
export const EACH: PathStep = { element: 0 };

/** A place in both schemas, at which changes are reported. */
export class Place {
  private readonly comparison: Comparison;
  private readonly subject: string;
  private readonly path: Path;

  constructor(comparison: Comparison, subject: string, path: Path = []) {
    this.comparison = comparison;
    this.subject = subject;
    this.path = path;
  }

  /** Both schemas come from `tfsmith schema`, so they hold more than Terraform's own. */
  get detailed(): boolean {
    return this.comparison.format > 0;
  }

  /** Both also hold what format 1 lacks: import ids, and which computed values are kept. */
  get current(): boolean {
    return this.comparison.format > 1;
  }

  /** The place of a part. */
  at(step: PathStep): Place {
    return new Place(this.comparison, this.subject, [...this.path, step]);
  }

  /** A part that no path leads to, such as `identity`. */
  part(name: string): Place {
    return new Place(this.comparison, `${this.subject}, ${name}`);
  }

  breaks(text: string): void {
    this.report("break", text);
  }

  note(text: string): void {
    this.report("note", text);
  }

  private report(level: Change["level"], text: string): void {
    const place = this.path.length > 0 ? `${this.subject}: ${formatPath(this.path)}` : this.subject;
    this.comparison.changes.push({ level, place, text });
  }
}

/** The entries of two records side by side, in the order of their names. */
export function sideBySide<T>(
  old: Readonly<Record<string, T>>,
  next: Readonly<Record<string, T>>,
): [name: string, old: T | undefined, next: T | undefined][] {
  const [before, after] = [new Map(Object.entries(old)), new Map(Object.entries(next))];
  return [...new Set([...before.keys(), ...after.keys()])].sort().map((key) => [key, before.get(key), after.get(key)]);
}
