/** What the extension and the language server agree on, beyond the standard protocol. */

import type { DocumentKind } from '../documents/kinds';

export const LANGUAGE_ID = 'microbrowser';
const SCENARIO_LANGUAGE_ID = `${LANGUAGE_ID}-scenario`;

/** Whether the mode shows that a file is for phones. Other tools' `.scenario` files get our mode too. */
export function vouchesForFile(languageId: string): boolean {
  return languageId.startsWith(LANGUAGE_ID) && languageId !== SCENARIO_LANGUAGE_ID;
}

/** The user's word, by document URI: true for a phone file whatever its content, and false for any other file. */
export type Claims = Readonly<Record<string, boolean>>;

/** Notification from the client, whose `Claims` replace all earlier ones. */
export const CLAIMS_NOTIFICATION = 'microbrowser/claims';

export interface InitializationOptions {
  /** The editor's own commands, to which the server may refer. */
  readonly commands?: readonly string[];
  readonly claims?: Claims;
  /** Whether the editor wants `STATUS_NOTIFICATION`. */
  readonly status?: boolean;
}

/** A command of the editor. It shows the section of the rule whose id is its argument. */
export const SHOW_RULE_COMMAND = 'microbrowser.showRule';

/** A command of the server. It applies every certain fix to the document whose URI is its argument. */
export const APPLY_FIXES_COMMAND = 'microbrowser.applyFixes';

/** Request from the client, for a position in a document. The answer is an edit whose text is a snippet, or null. */
export const CLOSE_TAG_REQUEST = 'microbrowser/closeTag';

/** Notification from the server after each check, with `StatusParams`. */
export const STATUS_NOTIFICATION = 'microbrowser/status';

export interface StatusParams {
  readonly uri: string;
  /** Absent when the document is no longer an open phone file. */
  readonly status?: DocumentStatus;
}

export interface DocumentStatus {
  readonly kind: DocumentKind;
  /** False while it is only likely that the document is for phones. Fix All then leaves it alone. */
  readonly isSure: boolean;
  readonly targets: readonly { readonly id: string; readonly name: string; readonly firmware: string }[];
  /** The URL of the project file, if that is what names the models. */
  readonly modelsFrom?: string;
  readonly budgets: readonly BudgetStatus[];
}

export interface BudgetStatus {
  readonly label: string;
  readonly unit: 'tags' | 'bytes';
  readonly used: number;
  readonly limit: number;
}
