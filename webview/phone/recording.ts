import { element, whenChanged } from '../dom';
import { actionButton } from './action-button';
import type { RecordingState, SendFromPhoneView } from './messages';

/** Shows that input is being recorded, and the step that it last became. */
export function createRecordingBar(send: SendFromPhoneView) {
  const lastStep = element('code', { id: 'last-step' });
  const bar = element(
    'div',
    { id: 'recording', hidden: true, role: 'group', ariaLabel: 'Scenario recording' },
    element('div', { className: 'row', role: 'status' }, element('strong', {}, 'Recording'), lastStep),
    element(
      'div',
      { className: 'row wrapping' },
      actionButton(send, 'Add Expectation…', 'addExpectation'),
      actionButton(send, 'Add Screenshot', 'addScreenshot'),
      actionButton(send, 'Stop and Save', 'stopRecording'),
      actionButton(send, 'Discard', 'discardRecording'),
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
