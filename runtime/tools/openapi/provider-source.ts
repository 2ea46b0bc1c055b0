import { didYouMean } from "../../values/nearest-name.js";
import { CommandError } from "../shared/command-error.js";
import { configFile } from "./code/config-file.js";
import { objectFile } from "./code/object-file.js";
import { identifiersFor } from "./code/object-names.js";
import {
  EQUIVALENCES_FILE,
  handlersFile,
  MAIN_FILE,
  pathOf,
  providerFile,
  SCOPED_IMPORT_FILE,
} from "./code/provider-files.js";
import { serverFile, testFile } from "./code/test-file.js";
import type { Layers } from "./corrections/layers.js";
import { shown } from "./description/sources.js";
import { type Access, accessOf } from "./inference/access.js";
import { type Inferred, inferProvider, type Survey } from "./inference/infer-provider.js";
import { leftOutSection } from "./output/report.js";

/** A provider's source, by path, and what it was made from. */
export interface ProviderSource extends Inferred {
  readonly files: ReadonlyMap<string, string>;
  readonly access: Access;
}

/** Turns a description into source. Throws if it gives nothing. `handled` are the resources with handlers of the author's. */
export function providerSource(
  name: string,
  survey: Survey,
  layers: Layers,
  handled: readonly string[],
): ProviderSource {
  const inferred = inferProvider(survey, layers);
  const { objects, shapeOf } = inferred;
  if (objects.length === 0) {
    const headline = `Nothing was written, since ${shown(survey.document.location)} gives no resource and no data source.`;
    throw new CommandError([headline, ...leftOutSection(inferred)].join("\n").trimEnd());
  }
  const resources = objects.filter(({ operations }) => operations.create).map((model) => model.name);
  const stray = handled.find((one) => !resources.includes(one));
  if (stray !== undefined)
    throw new CommandError(`In corrections.ts, handlers.${stray} is not a resource.${didYouMean(stray, resources)}`);

  const access = accessOf(survey, objects, layers);
  const named = identifiersFor(objects);
  const gone = layers.corrections.gone?.filter((sign) => sign !== "empty");
  const files = new Map([
    ["main.ts", MAIN_FILE],
    ["provider.ts", providerFile(name, access.title, named)],
    ["provider-config.ts", configFile(name, access, gone)],
    ["handlers.ts", handlersFile(named)],
  ]);
  for (const [model, names] of named) {
    const [path, isHandled] = [pathOf(model, names), handled.includes(model.name)];
    const source = objectFile(model, names, isHandled);
    files.set(`${path}.ts`, source);
    if (/^import .*"..\/equivalences.js";$/m.test(source)) files.set("equivalences.ts", EQUIVALENCES_FILE);
    if (!model.operations.create) continue;
    if (model.scopes.length > 0) files.set("scoped-import.ts", SCOPED_IMPORT_FILE);
    files.set("tests/server.ts", serverFile(name));
    files.set(`tests/${names.file}.test.ts`, testFile(model, objects, shapeOf, isHandled ? undefined : path));
  }
  return { ...inferred, files, access };
}
