import { framesOf } from "../sandbox/frames.js";

/**
 * Date libraries ask for the time whenever they parse a date, in case it leaves out its year or its offset. They are
 * told these times in turn, which differ in every unit and in season, and the results must agree.
 */
export const FILLING_TIMES = [Date.UTC(1971, 0, 5, 1, 2, 3, 4), Date.UTC(2198, 6, 28, 22, 58, 57, 996)] as const;

/** The functions that do so, in luxon, moment and @date-fns/tz. That of diff notes the time for a timeout. */
const FILLERS =
  /^(fromObject|quickDT|guessOffsetForZone|invalid|isValidZone|currentDateArray|TZDateMini|diffWithOptionsObj)$/;
/** Between one of them and the clock lie at most a constructor and the library's own `now`. */
const FILLER_DEPTH = 3;

/** Who is asking for the time: the author's own code, a package that fills a date in, or a package for another use. */
export function useOfTime(stack: string): "author" | "filling" | "package" {
  const frames = framesOf(stack).filter(({ owner }) => owner !== "engine");
  if (frames[0]?.owner !== "package") return "author";
  const isFilling = frames
    .slice(0, FILLER_DEPTH)
    .some((frame) => frame.owner === "package" && FILLERS.test(frame.function));
  return isFilling ? "filling" : "package";
}

const isInUtc = (): boolean =>
  [Date.UTC(1800, 0), Date.UTC(2020, 0), Date.UTC(2020, 6)].every((time) => new Date(time).getTimezoneOffset() === 0);

/** `Date.parse` with `TZ=UTC`. Engines differ in all formats but one, and Bun has taken V8's parser. */
export function parseDate(text: string): number {
  if (/^[\d-]+T[\d:.]+Z$/.test(text) || isInUtc()) return Date.parse(text);
  const { TZ } = process.env;
  process.env["TZ"] = "UTC";
  try {
    if (isInUtc()) return Date.parse(text);
    throw new Error("A date without a zone cannot be read in a worker thread. Run the tests with TZ=UTC");
  } finally {
    if (TZ === undefined) delete process.env["TZ"];
    else process.env["TZ"] = TZ;
  }
}
