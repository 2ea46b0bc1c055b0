import { existsSync } from "node:fs";
import type { Provider } from "../../provider/define-provider.js";
import { providerModel } from "../../provider/provider-model.js";
import { CommandError } from "../shared/command-error.js";
import type { Progress } from "../shared/progress.js";
import { type PageStatus, syncPages } from "./docs-folder.js";
import { Examples } from "./examples.js";
import { renderPages } from "./pages.js";

/** What `generateDocs` takes. */
export interface DocsOptions {
  readonly out: string;
  readonly examples?: string | undefined;
  /** Changes nothing, and fails if anything would change. */
  readonly check?: boolean | undefined;
  readonly progress: Progress;
}

const DONE: Partial<Record<PageStatus["status"], string>> = {
  stale: "Updated",
  missing: "Wrote",
  "left over": "Removed",
};

/** Writes or checks the registry pages of a provider. */
export async function generateDocs(provider: Provider, { out, examples, check, progress }: DocsOptions): Promise<void> {
  if (examples !== undefined && !existsSync(examples))
    throw new CommandError(`The folder of examples ${examples} does not exist.`);
  const { pages, warnings } = await renderPages(providerModel(provider), new Examples(examples));
  for (const warning of warnings) progress(`warning: ${warning}`);
  const statuses = await syncPages(out, pages, !check);
  const kept = statuses.filter(({ status }) => status === "hand-written");
  for (const { path } of kept) progress(`Kept ${path}, which tfsmith did not write. Delete it to have it generated.`);
  const wrong = statuses.filter(({ status }) => status in DONE);
  if (check && wrong.length > 0) {
    const lines = wrong.map(({ path, status }) => `  ${status}: ${path}\n`).join("");
    throw new CommandError(`The docs are out of date.\n${lines}Run the same command without --check.`);
  }
  for (const { path, status } of wrong) progress(`${DONE[status]} ${path}`);
  const count = pages.size - kept.length;
  progress(`${count} generated ${count === 1 ? "page" : "pages"} in ${out} ${count === 1 ? "is" : "are"} up to date.`);
}
