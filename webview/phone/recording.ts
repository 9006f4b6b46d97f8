import { element, whenChanged } from '../dom';
import type { PanelAction, RecordingState, Send } from './messages';

/** Shows that input is being recorded, and the step that it last became. */
export function createRecordingBar(send: Send) {
  const button = (label: string, action: PanelAction): HTMLButtonElement => {
    const onclick = (): void => {
      send({ type: 'action', action });
    };
    return element('button', { onclick }, label);
  };
  const lastStep = element('code', { id: 'last-step' });
  const bar = element(
    'div',
    { id: 'recording', hidden: true, role: 'group', ariaLabel: 'Scenario recording' },
    element('div', { className: 'row', role: 'status' }, element('strong', {}, 'Recording'), lastStep),
    element(
      'div',
      { className: 'row wrapping' },
      button('Add Expectation…', 'addExpectation'),
      button('Add Screenshot', 'addScreenshot'),
      button('Stop and Save', 'stopRecording'),
      button('Discard', 'discardRecording'),
    ),
  );
  return {
    element: bar,
    update: whenChanged((state: RecordingState | null) => {
      bar.hidden = state === null;
      lastStep.textContent = state?.lastStep ?? '';
    }),
  };
}
