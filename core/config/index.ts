/** The phone's configuration files. The hosts import only what is listed here. */

export { checkAssignment, shownName } from './assignment';
export { effectiveValues, featureLine, features, valueParts, type EffectiveValue } from './explain';
export { FileError, formatNote, notesFor, type FileNote } from './file-note';
export { CONFIG_FILE, generateConfig, installSteps } from './generate';
export { parseMac } from './mac';
export { readPhoneFiles, type PhoneConfiguration } from './phone-files';
export { ADMIN_LOGIN, Settings, SIMULATOR_LOGIN, simulatorValues } from './settings';
export { valueProblem } from './values';
