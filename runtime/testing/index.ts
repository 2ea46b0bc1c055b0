/** @module tfsmith/testing */

export { type CliInfo, cliInfo } from "./cli/cli-info.js";
export type { CliDiagnostic, CliMessage, CliProcess, CliResult } from "./cli/cli-process.js";
export type { RunOptions } from "./cli/sandbox.js";
export { type Workspace, type WorkspaceOptions, workspace } from "./cli/workspace.js";
export { type ConvergenceOptions, type ConvergenceReport, checkConvergence } from "./convergence/check-convergence.js";
export { ConvergenceError } from "./convergence/convergence-error.js";
export type { PlannedAction } from "./driver.js";
export { call } from "./functions/call.js";
export { withClient } from "./functions/callee.js";
export { checkFunction, type FunctionCheckOptions, type FunctionCheckReport } from "./functions/check-function.js";
export { scriptFunction } from "./functions/script-function.js";
export { type HclBody, type HclValue, hcl } from "./hcl/hcl.js";
export { checkLifecycle, type LifecycleOptions } from "./learning/check-lifecycle.js";
export { checkParity, type ParityOptions } from "./parity/check-parity.js";
export { type ParityDifference, ParityError, type ParityReport } from "./parity/parity-error.js";
export {
  type ExpectedError,
  type StepDiagnostic,
  StepError,
  type StepOptions,
  type StepResult,
} from "./scenario/expectation.js";
export type { ActionSteps, DataSourceSteps, EphemeralSteps, ListSteps } from "./scenario/kind-steps.js";
export type {
  ApplyResult,
  GivenConfig,
  PlainState,
  PlanResult,
  RefreshResult,
  ResourceSteps,
  StateResult,
} from "./scenario/resource-steps.js";
export { type Scenario, type ScenarioOptions, scenario } from "./scenario/scenario.js";
export { later } from "./values/later.js";
