import type { Page } from '../../phone/pages/page';
import type { Phone } from '../../phone/phone';
import type { Screen } from '../../phone/screen';
import { pageProblem } from '../steps/expectations';
import { isWritable, wordsStep } from './wording';

/** Few enough to fit the first lines of the smallest screen. */
const TELLING_WORDS = 4;

/** The phone at rest, as far as a scenario can tell one state from another. */
export interface Observation {
  readonly screen: Screen;
  readonly page: Page | undefined;
  readonly problem: string | undefined;
  readonly calls: readonly string[];
  readonly dialled: string | undefined;
}

export function observe(phone: Phone): Observation {
  const { calls, lastDialled } = phone.telephone;
  return {
    screen: phone.screen(),
    page: (phone.page ?? phone.idleWindow)?.page,
    problem: pageProblem(phone),
    calls: calls.all.map(({ state }) => state),
    dialled: lastDialled,
  };
}

export function hasMovedOn(before: Observation, after: Observation): boolean {
  const summary = ({ screen, problem, calls, dialled }: Observation): string =>
    [screen.view, problem, dialled, ...calls].join();
  return before.page !== after.page || summary(before) !== summary(after);
}

/** What is worth checking after a change, without tying the scenario to one model or one day. */
export function expectationsFor(before: Observation, after: Observation): string[] {
  const { screen, calls, dialled } = after;
  const steps: string[] = [];
  if (dialled && dialled !== before.dialled) steps.push(`expect dialled ${dialled}`);
  if (calls.join() !== before.calls.join()) steps.push(`expect call ${calls.at(-1) ?? 'none'}`);
  else if (screen.view !== before.screen.view && screen.view !== 'browser')
    steps.push(`expect view ${screen.view}`);
  // A scenario fails on an error page that it does not expect.
  if (after.problem !== undefined && after.problem !== before.problem)
    return [...steps, wordsStep('expect error', screen.error ?? after.problem)];
  const words = after.page && after.page !== before.page ? tellingWords(screen) : undefined;
  return words ? [...steps, wordsStep('expect text', words)] : steps;
}

/** Numbers are left out, since they are often times, prices and counts. */
function tellingWords({ lines }: Screen): string | undefined {
  const words = lines.map((line) => /\p{L}{2}[\p{L}' ]*/u.exec(line)?.[0]).find(Boolean);
  return words?.trim().split(/ +/, TELLING_WORDS).join(' ');
}

/** Every expectation that holds now and that a user may want, the likeliest first. */
export function possibleExpectations(phone: Phone): string[] {
  const { screen, calls, dialled } = observe(phone);
  const { lines, focus, url, view } = screen;
  const softkeys = phone.softKeyLabels;
  // The label of the entry mode depends on how the text was typed, which a recording leaves out.
  const hasSteadyKeys = phone.page?.view.caret === undefined && softkeys.some(Boolean);
  const labels = softkeys.join(', ').replace(/[, ]+$/, '');
  const words: [string, string | null | undefined][] = [
    ...(view === 'call' ? [] : lines).map((line): [string, string] => ['text', line]),
    ['focus', focus],
    ['softkeys', hasSteadyKeys && !/[,|]/.test(softkeys.join('')) ? labels : undefined],
    ['url', url?.replace(/^[^?]*\//, '')],
    ['view', view],
    ['call', calls.at(-1)],
    ['dialled', dialled],
  ];
  return [
    ...new Set(
      words.flatMap(([what, text]) => (text && isWritable(text) ? wordsStep(`expect ${what}`, text) : [])),
    ),
  ];
}
