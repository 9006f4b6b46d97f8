import { InputError } from '../../base/errors';
import { escapeXml } from '../../markup/escape';
import { POLL_KINDS } from '../../protocol/reports/polls';
import { closest, didYouMean } from '../../base/suggest';
import type { Phone } from '../../phone/phone';
import { quoted, StepError } from './step-error';
import { oneOf, splitWord, unquoted, type Verb } from './verb';

const lastResults = new WeakMap<Phone, string>();

export const POLL_STEPS: readonly Verb[] = [
  {
    name: 'poll',
    takes: POLL_KINDS.join('|'),
    doc: 'Polls the phone. The result also goes to `apps.statePolling.URL`, if the phone is set to post it.',
    prepare(argument) {
      const kind = oneOf(POLL_KINDS, argument, 'poll');
      return (phone) => {
        const { model } = phone.target;
        if (!model.xmlApi) throw new StepError(`The ${model.name} cannot be polled.`);
        lastResults.set(phone, phone.pollResult(kind));
        if (phone.settings.text('apps.statePolling.URL') !== '') phone.answerPoll(kind);
      };
    },
  },
  {
    name: 'expect poll',
    takes: 'ELEMENT VALUE',
    doc: 'An element of the last poll result has this value, as in `expect poll CallState Connected`.',
    prepare(argument) {
      const [name, value] = splitWord(argument);
      if (value === '') throw new InputError('"expect poll" takes an element, and then its value.');
      return (phone) => {
        const fields = polledFields(phone);
        const values = fields.filter((field) => field.name === name).map((field) => field.xml);
        if (values.includes(escapeXml(unquoted(value)))) return;
        const names = [...new Set(fields.map((field) => field.name))];
        const actual =
          values.length > 0
            ? `it is ${quoted(values)}.`
            : `the result has only ${names.join(', ')}.${didYouMean(closest(name, names))}`;
        throw new StepError(`Expected ${name} to be "${unquoted(value)}", but ${actual}`);
      };
    },
  },
];

/** The phone writes each value on a line of its own. */
function polledFields(phone: Phone): { name: string; xml: string }[] {
  const result = lastResults.get(phone);
  if (result === undefined) throw new StepError('There is no poll result. Put a "poll" step first.');
  const fields = result.matchAll(/^<(\w+)(?:\/>|>(.*)<\/\1>)$/gm);
  return Array.from(fields, ([, name = '', xml = '']) => ({ name, xml }));
}
