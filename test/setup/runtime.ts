/** The runtime on which these tests run, and so the one on which they build their providers. */
export const RUNTIME = process.versions["bun"] ? "bun" : "node";

/** Whether they build those as machine code, which `npm run test:aot` asks for. */
export const AOT = process.env["TFSMITH_TEST_AOT"] === "1";

/** The options that make the command build so. */
export const BUILD_FLAGS = ["--runtime", RUNTIME, ...(AOT ? ["--aot"] : [])];

/** The Node that runs the `tfsmith` command, whichever runs the tests. */
export const NODE = process.env["TFSMITH_TEST_NODE"] ?? process.execPath;
