import { answersSuite } from "../plan/answers.suite.js";

answersSuite("cli");
