import { definitionsSuite } from "./definitions.suite.js";
import { ignoreChangesSuite } from "./ignore-changes.suite.js";
import { newestFieldsSuite } from "./newest-fields.suite.js";
import { sdkv2Suite } from "./sdkv2.suite.js";

definitionsSuite("in-process");
ignoreChangesSuite("in-process");
sdkv2Suite("in-process");
newestFieldsSuite("in-process", true);
