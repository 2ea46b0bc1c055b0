import { lifecycleSuite } from "./lifecycle.suite.js";

lifecycleSuite("in-process");
