/** Rules, fixes, and the way from a file to its findings. The hosts import only what is listed here. */

export { budgetsOf, type Budgets } from './budgets';
export { checkDocument } from './check';
export type { CheckContext } from './context';
export { convertiblePath, convertLinkedImage, relinkImage } from './convert-linked';
export { Checker, groupModels, type ModelGroup } from './files/checker';
export { fixBytes, fixText } from './files/fix-file';
export { placeOf } from './files/place';
export { preferredTargets, readPreferences, type Preferences } from './files/preferences';
export { RunCache } from './files/run-cache';
export { TypingCache } from './files/typing-cache';
export { mostSevere, type Finding } from './finding';
export { ruleUrl } from './rule-url';
export { RULES } from './rules';
export { suppressionFixes } from './suppression';
export { imageBytesOf } from './topics/linked-files';
