import { ownVersion } from "../../../shared/own-package.js";
import type { Component } from "./component.js";
import { isSpdxId } from "./license-text.js";

function licensesOf(declared: string): object[] {
  if (isSpdxId(declared)) return [{ license: { id: declared } }];
  const ids = declared.replace(/ WITH \S+/g, "").split(/ AND | OR |[()]/);
  const isExpression = ids.every((id) => id === "" || isSpdxId(id));
  return [isExpression ? { expression: declared } : { license: { name: declared } }];
}

/** A CycloneDX bill of materials. It has no serial number and no time, so that a release can be made again. */
export function billOfMaterials(name: string, version: string, components: readonly Component[]): Buffer {
  const distinct = [...new Map(components.map((component) => [component.purl, component])).values()];
  const bill = {
    bomFormat: "CycloneDX",
    specVersion: "1.6",
    version: 1,
    metadata: {
      tools: { components: [{ type: "application", name: "tfsmith", version: ownVersion() }] },
      component: { type: "application", "bom-ref": name, name, version },
    },
    components: distinct.map(({ license, hash, ...named }) => ({
      type: "library",
      "bom-ref": named.purl,
      ...named,
      ...(hash && { hashes: [hash] }),
      ...(license && { licenses: licensesOf(license) }),
    })),
    dependencies: [{ ref: name, dependsOn: distinct.map(({ purl }) => purl) }],
  };
  return Buffer.from(`${JSON.stringify(bill, null, 2)}\n`);
}
