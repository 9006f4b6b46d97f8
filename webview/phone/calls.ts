import type { FarEndAction } from '../../core/phone';
import { element, whenChanged } from '../dom';
import type { SendFromPhoneView } from './messages';

/** Lets the user play the other end of a call. */
export function createCallControls(send: SendFromPhoneView) {
  const field = (id: string, label: string, value: string): HTMLInputElement =>
    element('input', { id, ariaLabel: label, placeholder: label, title: label, value, maxLength: 100 });
  const number = field('caller-number', "Caller's number", '5550142');
  const name = field('caller-name', "Caller's name", 'Test Caller');
  const ring = element('button', {}, 'Ring');
  const add = element(
    'button',
    { type: 'button', title: 'Add a simulated phone that this one can call' },
    'Add Phone',
  );
  const form = element('form', { className: 'row' }, number, name, ring, add);
  add.onclick = () => {
    send({ type: 'action', action: 'addPhone' });
  };
  const others = element('div', { className: 'row wrapping far-end' });
  Object.assign(number, { required: true, pattern: '.*\\S.*' });
  form.onsubmit = (event) => {
    event.preventDefault();
    const caller = { number: number.value.trim(), name: name.value.trim() };
    send({ type: 'farEnd', id: 'ring', details: { caller } });
  };
  const buttonFor = ({ id, label, details }: FarEndAction): HTMLButtonElement => {
    const onclick = (): void => {
      send({ type: 'farEnd', id, details });
    };
    return element('button', { onclick }, label);
  };

  return {
    element: element(
      'details',
      { id: 'calls-section', className: 'controls section' },
      element('summary', {}, 'Calls'),
      form,
      others,
    ),
    update: whenChanged((actions: readonly FarEndAction[]) => {
      const hadFocus = others.contains(document.activeElement);
      others.replaceChildren(...actions.filter(({ id }) => id !== 'ring').map(buttonFor));
      if (hadFocus) (others.querySelector('button') ?? ring).focus();
    }),
  };
}
