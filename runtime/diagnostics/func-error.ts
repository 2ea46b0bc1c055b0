import type { Diagnostic } from "./diagnostic.js";
import { log } from "./log.js";

/**
 * The error of a function call: a text, and perhaps the argument that Terraform underlines.
 *
 * @example
 * ```ts
 * import { FuncError } from "tfsmith";
 *
 * throw FuncError.argument(0, "must not be empty"); // Terraform underlines the first argument
 * ```
 */
export class FuncError extends Error {
  /** The same as `message`. */
  readonly text: string;
  /** The argument's position, from zero, counting each variadic argument. */
  readonly position: number | undefined;

  constructor(text: string, position?: number) {
    super(text);
    this.name = "FuncError";
    this.text = text;
    this.position = position;
  }

  /** An error in the argument at `position`, counted from zero. */
  static argument(position: number, text: string): FuncError {
    return new FuncError(text, position);
  }

  /** One error from several: texts joined by newlines, first position kept. Undefined if there is none. */
  static concat(...errors: readonly (FuncError | null | undefined)[]): FuncError | undefined {
    const real = errors.filter(
      (error): error is FuncError => !!error && (error.text !== "" || error.position !== undefined),
    );
    if (real.length === 0) return undefined;
    const text = real
      .map((error) => error.text)
      .filter((part) => part !== "")
      .join("\n");
    return new FuncError(text, real.find((error) => error.position !== undefined)?.position);
  }

  /** One error from the errors among the diagnostics. Warnings are logged, since a function cannot return any. */
  static fromDiagnostics(
    diagnostics: readonly (Pick<Diagnostic, "severity" | "summary"> & { readonly detail?: string })[],
  ): FuncError | undefined {
    const texts: string[] = [];
    for (const { severity, summary, detail } of diagnostics) {
      const text = detail ? `${summary}: ${detail}` : summary;
      if (severity === "error") texts.push(text);
      else log.warn(text);
    }
    return texts.length === 0 ? undefined : new FuncError(texts.join("\n"));
  }

  /** Whether the other error has the same text and position. */
  equals(other: FuncError | null | undefined): boolean {
    return this.text === other?.text && this.position === other.position;
  }
}
