/** Receives a line for the person who is waiting. */
export type Progress = (line: string) => void;

/** Prints progress on stderr, which leaves stdout to results. */
export const printProgress: Progress = (line) => {
  process.stderr.write(`${line}\n`);
};

/** Drops progress. */
export const silence: Progress = () => {};
