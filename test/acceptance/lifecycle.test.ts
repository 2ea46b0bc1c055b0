import { lifecycleSuite } from "../resources/managed/lifecycle.suite.js";

lifecycleSuite("cli");
