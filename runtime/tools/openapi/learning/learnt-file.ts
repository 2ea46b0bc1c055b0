import { z } from "zod";
import { EQUIVALENTS } from "../../../testing/convergence/proposals.js";
import { attribute, firstIssue, name, resource } from "../corrections/check-corrections.js";
import { readEntries, writeEntries } from "../output/entry-files.js";

export const LEARNT_FILE = "learnt.json";

const ofAttribute = attribute
  .omit({ name: true, validators: true, plan: true })
  .extend({ equivalent: z.enum(Object.keys(EQUIVALENTS)), ignoreAdded: z.boolean() })
  .partial();

const ofResource = resource.omit({ name: true, attributes: true });

const entry = z
  .strictObject({
    resource: name.optional(),
    attribute: z.string().optional(),
    correction: z.looseObject({}),
    evidence: z.string(),
  })
  .superRefine((given, context) => {
    const issue = firstIssue(
      (given.attribute === undefined ? ofResource : ofAttribute).safeParse(given.correction).error?.issues,
    );
    if (issue) context.addIssue({ code: "custom", path: ["correction", ...issue.path], message: issue.message });
  });

/** A correction that a test server has shown to be right: of an attribute, of a resource, or with neither of all. */
export interface Learnt {
  readonly resource?: string | undefined;
  readonly attribute?: string | undefined;
  readonly correction: object;
  readonly evidence: string;
}

export const readLearnt = async (folder: string): Promise<Learnt[]> =>
  (await readEntries<Learnt>(folder, LEARNT_FILE, entry)) ?? [];

export const writeLearnt = (folder: string, learnt: readonly Learnt[]): Promise<void> =>
  writeEntries(
    folder,
    LEARNT_FILE,
    "What tfsmith generate --learn saw on a test server. Review it; corrections.ts goes over it.",
    learnt,
  );
