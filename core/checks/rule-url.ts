/** The reference page, relative to the folder in which the extension or the package is installed. */
export const RULES_PAGE = 'docs/rules.md';

/** The section of a rule, given the URL of that folder with its final slash. */
export function ruleUrl(rule: string, installUrl: string): string {
  return new URL(`${RULES_PAGE}#${rule}`, installUrl).href;
}
