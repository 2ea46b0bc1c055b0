import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Engine } from "../../provider/engine.js";
import type { Answer } from "../../resources/shared/calls.js";
import type { Report } from "../driver.js";
import type { CliDiagnostic } from "./cli-process.js";

const METHODS = [
  "validate",
  "configure",
  "upgradeState",
  "upgradeIdentity",
  "read",
  "plan",
  "apply",
  "import",
  "readDataSource",
] as const;

type Method = (typeof METHODS)[number];

/**
 * What the provider answered during one command. The CLI's output tells neither the attribute that a diagnostic is
 * about, nor the type of a dynamic value in a plan, so those are taken from here.
 */
export class Recording {
  private log: { readonly method: Method; readonly answer: Answer }[] = [];

  /** Has the engine's answers recorded. */
  watch(engine: Engine): Engine {
    for (const method of METHODS) {
      const original = engine[method].bind(engine) as (...args: unknown[]) => Promise<Answer>;
      const recorded = async (...args: unknown[]): Promise<Answer> => {
        const answer = await original(...args);
        this.log.push({ method, answer });
        return answer;
      };
      Object.assign(engine, { [method]: recorded });
    }
    return engine;
  }

  clear(): void {
    this.log = [];
  }

  answers<M extends Method>(method: M): Awaited<ReturnType<Engine[M]>>[] {
    return this.log.filter((entry) => entry.method === method).map(({ answer }) => answer as never);
  }

  /** What the CLI showed: first the provider's own diagnostics, with their paths, then core's. */
  explain(shown: readonly CliDiagnostic[]): Report["diagnostics"] {
    // Text output wraps its lines and adds more of them.
    const squeezed = (text = ""): string => text.replace(/\s+/g, "");
    const same = (own: Diagnostic, seen: CliDiagnostic): boolean =>
      own.severity === seen.severity &&
      squeezed(own.summary) === squeezed(seen.summary) &&
      squeezed(seen.detail).includes(squeezed(own.detail));
    const raised = this.log.flatMap(({ answer }) => answer.diagnostics);
    return [
      ...raised
        .filter((own) => shown.some((seen) => same(own, seen)))
        .map((own) => ({ ...own, source: "provider" as const })),
      ...shown
        .filter((seen) => !raised.some((own) => same(own, seen)))
        .map(({ severity, summary, detail = "" }) => ({
          severity,
          summary,
          detail,
          path: [],
          source: "core" as const,
        })),
    ];
  }
}

/** The diagnostics in the text output of a command that has no `-json`. */
export function diagnosticsInText(text: string): CliDiagnostic[] {
  return text.split(/^(?=(?:Error|Warning): )/m).flatMap((section) => {
    const [, label, summary = "", detail = ""] = /^(Error|Warning): (.*)([\s\S]*)/.exec(section) ?? [];
    return label ? { severity: label === "Error" ? "error" : "warning", summary, detail: detail.trim() } : [];
  });
}
