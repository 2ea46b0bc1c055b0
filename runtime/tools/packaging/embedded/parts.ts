/** The files that a self-contained provider is made of. A stack frame without a source line shows these names. */
export const PARTS = {
  runtime: "tfsmith.js",
  provider: "provider.js",
  http2Constants: "http2-constants.json",
} as const;
