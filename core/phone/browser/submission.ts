import { PHONE_LIMITS } from '../../facts/limits';
import { attributeValue, type Element } from '../../markup/tree';
import type { PhoneLog } from '../log';
import type { WebRequest } from '../web/web-client';
import type { Field } from './controls';

/** The request that sends a form's fields to its action, which is already resolved. */
export function submission(form: Element, action: string, fields: Field[], log: PhoneLog): WebRequest {
  const query = new URLSearchParams(fields).toString();
  if (attributeValue(form, 'method')?.trim().toLowerCase() === 'post') return { url: action, form: query };

  const url = new URL(action);
  if (attributeValue(form, 'action')?.includes('?')) {
    log.note(`A GET form replaces the query of its action, "${url.search}". Use hidden fields instead.`);
  }
  if (query.length > PHONE_LIMITS.getQueryLength) {
    const limit = PHONE_LIMITS.getQueryLength;
    log.note(`The form's query has ${query.length} characters. Over ${limit}, phones need method="post".`);
  }
  if (fields.some(([, value]) => /\P{ASCII}/u.test(value))) {
    log.note('The form has a value that is not ASCII, for which phones need method="post".');
  }
  url.search = query;
  return { url: url.href };
}
