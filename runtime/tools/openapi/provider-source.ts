import { didYouMean } from "../../values/nearest-name.js";
import { identifiersFor } from "../code/identifiers.js";
import { CommandError } from "../shared/command-error.js";
import { configFile } from "./code/config-file.js";
import { objectFile } from "./code/object-file.js";
import { handlersFile, MAIN_FILE, pathOf, providerFile } from "./code/provider-files.js";
import { serverFile, testFile } from "./code/test-file.js";
import type { Loaded } from "./corrections/load-corrections.js";
import { readAccess } from "./description/access.js";
import type { Document } from "./description/document.js";
import { shown } from "./description/sources.js";
import { type Inferred, inferProvider } from "./inference/infer-provider.js";
import { leftOutSection } from "./output/report.js";

/** A provider's source, by path, and what it was made from. */
export interface ProviderSource {
  readonly files: ReadonlyMap<string, string>;
  readonly inferred: Inferred;
}

/** Turns a description into source. Throws if it gives neither a resource nor a data source. */
export function providerSource(name: string, document: Document, { corrections, handled }: Loaded): ProviderSource {
  const inferred = inferProvider(document, corrections);
  if (inferred.objects.length === 0)
    throw new CommandError(
      [
        `Nothing was written, since ${shown(document.location)} gives no resource and no data source.`,
        ...leftOutSection(inferred),
      ]
        .join("\n")
        .trimEnd(),
    );
  const resources = inferred.objects.filter(({ operations }) => operations.create).map((model) => model.name);
  const stray = handled.find((one) => !resources.includes(one));
  if (stray !== undefined)
    throw new CommandError(`In corrections.ts, handlers.${stray} is not a resource.${didYouMean(stray, resources)}`);

  const access = readAccess(document);
  const named = identifiersFor(inferred.objects);
  const files = new Map([
    ["main.ts", MAIN_FILE],
    ["provider.ts", providerFile(name, access.title, named)],
    ["provider-config.ts", configFile(name, access, corrections.gone)],
    ["handlers.ts", handlersFile(named)],
  ]);
  for (const [model, names] of named)
    files.set(`${pathOf(model, names)}.ts`, objectFile(model, names, handled.includes(model.name)));
  for (const [model, { file }] of named) {
    if (!model.operations.create) continue;
    files.set("tests/server.ts", serverFile(name));
    files.set(`tests/${file}.test.ts`, testFile(model, inferred.objects, inferred.shapeOf));
  }
  return { files, inferred };
}
