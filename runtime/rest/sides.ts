import type { Datum } from "./data.js";

/** One value, in each form that it has around a write. */
export interface Sides {
  /** As the user configured it. Undefined if it is left to the API. */
  readonly asked: Datum;
  /** As it was planned, which may be to keep what the API once chose. */
  readonly planned: Datum;
  /** In the state that the plan was made from. */
  readonly prior: Datum;
  /** As it was read just before the write. */
  readonly before: Datum;
  /** In the write's own answer. */
  readonly reply: Datum;
  /** As it is read now. */
  readonly answer: Datum;
  /** It is in a list's element that the API has surely taken as a whole. */
  readonly isRewritten?: boolean | undefined;
}

/** The same for a part of the value. */
export const mapSides = (
  { asked, planned, prior, before, reply, answer, isRewritten }: Sides,
  map: (value: Datum) => Datum,
): Sides => ({
  asked: map(asked),
  planned: map(planned),
  prior: map(prior),
  before: map(before),
  reply: map(reply),
  answer: map(answer),
  isRewritten,
});
