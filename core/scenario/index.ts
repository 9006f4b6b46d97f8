/** Steps, and running and recording scenarios. The hosts import only what is listed here. */

export { failureLines } from './describe';
export { ScenarioFiles } from './files';
export { desksOf } from './office';
export { modelsNamed, parseScenario, SCENARIO_EXTENSION, type Scenario, type ScenarioStep } from './parse';
export { pushDefaults } from './push-defaults';
export { possibleExpectations } from './recording/observation';
export { Recorder } from './recording/recorder';
export { addressFrom, scenarioText } from './recording/scenario-text';
export {
  runScenario,
  scenarioTargets,
  type RunOptions,
  type ScenarioFailure,
  type ScenarioHost,
  type ScenarioResult,
} from './run';
export { Screenshots, type Pictures, type PictureStore } from './screenshots';
export { parseStep, runStep, splitPhoneNumber, type Step } from './steps/step';
export { StepError } from './steps/step-error';
export type { StepOptions } from './steps/verb';
