import { answersSuite } from "./answers.suite.js";
import { computedChildrenSuite } from "./computed-children.suite.js";
import { equivalenceSuite } from "./equivalence.suite.js";
import { keepingSuite } from "./keeping.suite.js";
import { partnersSuite } from "./partners.suite.js";
import { replacementSuite } from "./replacement.suite.js";

replacementSuite("in-process");
keepingSuite("in-process");
equivalenceSuite("in-process");
partnersSuite("in-process");
computedChildrenSuite("in-process");
answersSuite("in-process");
