import { cliInfo } from "tfsmith/testing";
import { definitionsSuite } from "../resources/managed/definitions.suite.js";
import { ignoreChangesSuite } from "../resources/managed/ignore-changes.suite.js";
import { newestFieldsSuite } from "../resources/managed/newest-fields.suite.js";
import { sdkv2Suite } from "../resources/managed/sdkv2.suite.js";
import { isTofu } from "./kinds-support.js";

definitionsSuite("cli");
ignoreChangesSuite("cli");
sdkv2Suite("cli");
newestFieldsSuite("cli", !isTofu && cliInfo().atLeast("1.16"));
