import { silentLossSuite } from "./silent-loss.suite.js";

silentLossSuite("in-process");
