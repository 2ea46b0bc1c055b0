// The pinned build of QuickJS has shortened names. Its package's emscripten-module.cjs says which is which. We do not
// run that file, which would give the engine the machine's clock, time zone and standard output.

/** What it imports, and we provide. Any other import is called only as it aborts. */
export const IMPORTS = {
  memory: "a",
  environment: "e",
  environmentSizes: "f",
  shouldInterrupt: "i",
  growMemory: "k",
  /** It takes and gives nothing, and the engine has no other use for it, so `metering.ts` calls it. */
  tick: "l",
  localTime: "m",
  setTimeZone: "n",
  now: "p",
  callFunction: "s",
} as const;

/** What it exports, and we use. Those in capitals start with `QTS_` in its source. */
export const EXPORTS = {
  runConstructors: "u",
  malloc: "v",
  free: "M",
  setStackPointer: "Ma",
  stackPointer: "Oa",
  RuntimeSetMaxStackSize: "D",
  GetUndefined: "E",
  NewRuntime: "K",
  NewContext: "N",
  FreeCString: "S",
  NewArrayBuffer: "X",
  NewString: "_",
  GetString: "$",
  GetArrayBuffer: "aa",
  GetArrayBufferLength: "ba",
  IsJobPending: "fa",
  ExecutePendingJob: "ga",
  Call: "ma",
  ResolveException: "na",
  Eval: "pa",
  NewFunction: "Da",
  ArgvGetJSValueConstPointer: "Ea",
  RuntimeEnableInterruptHandler: "Fa",
} as const;
