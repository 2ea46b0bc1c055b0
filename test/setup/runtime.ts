/** The runtime on which these tests run, and so the one on which they build their providers. */
export const RUNTIME = process.versions["bun"] ? "bun" : "node";

/** The Node that runs the `tfsmith` command, whichever runs the tests. */
export const NODE = process.env["TFSMITH_TEST_NODE"] ?? process.execPath;
