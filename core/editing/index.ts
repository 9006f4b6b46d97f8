/** Completion, hovers and formatting. The hosts import only what is listed here. */

export { completeWithFiles } from './completion';
export { folds } from './folding';
export { format } from './format/format';
export { hover } from './hover';
export { linksOf } from './links';
export { plain } from './markdown';
export {
  APPLY_FIXES_COMMAND,
  CLAIMS_NOTIFICATION,
  CLOSE_TAG_REQUEST,
  LANGUAGE_ID,
  SHOW_RULE_COMMAND,
  STATUS_NOTIFICATION,
  vouchesForFile,
  type BudgetStatus,
  type Claims,
  type DocumentStatus,
  type InitializationOptions,
  type StatusParams,
} from './messages';
export { outline, type OutlineItem } from './outline';
export { withDefaults } from './snippets';
export type { Insertion, Suggestion } from './suggestion';
export { closeTag, linkedNames } from './tags';
