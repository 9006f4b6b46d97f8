import { InputError } from '../../base/errors';
import { requestedUrl } from '../../base/urls';
import type { Phone } from '../../phone/phone';
import type { WebRequest } from '../../phone/web/web-client';
import { isAddress } from './expectations';
import { StepError } from './step-error';
import { oneOf, splitWord, unquoted, type Verb } from './verb';

const METHODS = ['GET', 'POST'] as const;

export const REQUEST_EXPECTATIONS: readonly Verb[] = [
  {
    name: 'expect request',
    takes: `${METHODS.join('|')} URL-OR-ITS-END`,
    doc: 'The last page that the phone asked for, before any redirect. Images and events do not count.',
    prepare(argument) {
      const [first, rest] = splitWord(argument);
      const [method, url] = [oneOf(METHODS, first, 'method'), unquoted(rest)];
      if (url === '') throw new InputError('"expect request" takes a method, and then a URL.');
      return expectRequest(
        `the request ${method} ${url}`,
        (request) => methodOf(request) === method && isAddress(requestedUrl(request.url), url),
      );
    },
  },
  {
    name: 'expect body',
    takes: 'NAME=VALUE&…',
    doc: 'That request posted these fields, among any others. Values may be URL-encoded or plain.',
    prepare(argument) {
      const wanted = [...new URLSearchParams(unquoted(argument))];
      if (!argument.includes('='))
        throw new InputError('"expect body" takes fields, such as name=Ada&team=Sales.');
      return expectRequest(`a body with ${unquoted(argument)}`, ({ form }) => {
        const posted = new URLSearchParams(form);
        return wanted.every(([name, value]) => posted.getAll(name).includes(value));
      });
    },
  },
];

function expectRequest(expected: string, holds: (request: WebRequest) => boolean) {
  return (phone: Phone): void => {
    const request = phone.lastRequest;
    if (request && holds(request)) return;
    const actual = request ? `the last was ${describe(request)}` : 'the phone has asked for no page';
    throw new StepError(phone.secrets.hideEverywhere(`Expected ${expected}, but ${actual}.`));
  };
}

function describe(request: WebRequest): string {
  const body = request.form === undefined ? '' : ` with the body "${request.form}"`;
  return `${methodOf(request)} ${requestedUrl(request.url)}${body}`;
}

function methodOf({ form }: WebRequest): string {
  return form === undefined ? 'GET' : 'POST';
}
