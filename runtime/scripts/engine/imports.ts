/** The shortened names under which the pinned build of QuickJS imports the functions that we replace. */
export const IMPORTS = {
  localTime: "m",
  setTimeZone: "n",
  now: "p",
  growMemory: "k",
  environment: "e",
  environmentSizes: "f",
  /** It takes and gives nothing, and the engine itself calls it only as it aborts. */
  tick: "l",
} as const;

/** Those of its exports that the package's own code keeps to itself. */
export const EXPORTS = { setStackPointer: "Ma", stackPointer: "Oa" } as const;
