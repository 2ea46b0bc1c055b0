import { computedChildrenSuite } from "../plan/computed-children.suite.js";
import { partnersSuite } from "../plan/partners.suite.js";

partnersSuite("cli");
computedChildrenSuite("cli");
