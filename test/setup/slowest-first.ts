import { BaseSequencer, type TestSpecification } from "vitest/node";

// Without timings from an earlier run, vitest starts the largest files first. These are short, and take longest.
const SLOWEST = /\/(emulated|package-managers|pipeline|differential|partners|options|type-tests)\.test\.ts$/;

/** Starts the slowest files first, so that no core waits for one at the end. */
export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => Number(!SLOWEST.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}
