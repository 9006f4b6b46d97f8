/** The phone's configuration files. The hosts import only what is listed here. */

export { checkAssignment, shownName } from './assignment';
export { effectiveValues, features, type EffectiveValue } from './explain';
export { FileError, formatNote, type FileNote } from './file-note';
export { CONFIG_FILE, generateConfig, installSteps } from './generate';
export { parseMac, readPhoneFiles, type PhoneConfiguration } from './phone-files';
export { Settings, SIMULATOR_LOGIN, simulatorValues } from './settings';
export { valueProblem } from './values';
