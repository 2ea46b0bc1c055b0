/** Something that a zip holds and that the author did not write. */
export interface Component {
  readonly name: string;
  readonly version: string;
  /** As its package declares it: mostly an SPDX expression. */
  readonly license: string | undefined;
  /** Its package URL, by which scanners look it up. */
  readonly purl: string;
  /** Its name in the national vulnerability database, for scanners that go by that. */
  readonly cpe?: string;
  /** The hash of the package, if tfsmith pins it. */
  readonly hash?: { readonly alg: "SHA-256"; readonly content: string };
}

/** The package URL of an npm package. */
export const npmPurl = (name: string, version: string): string =>
  `pkg:npm/${name.split("/").map(encodeURIComponent).join("/")}@${encodeURIComponent(version)}`;
