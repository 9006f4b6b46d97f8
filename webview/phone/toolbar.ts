import type { FirmwareId } from '../../core/facts';
import { element, whenChanged } from '../dom';
import { iconButton, type IconName } from '../icons';
import type {
  PickerOption,
  BrowserKind,
  PanelAction,
  Picker,
  SendFromPhoneView,
  ToolbarState,
} from './messages';
import { createRecordingBar } from './recording';

const BROWSER_KINDS: readonly PickerOption<BrowserKind>[] = [
  { id: 'browser', label: 'Browser' },
  { id: 'idle', label: 'Idle' },
];

export function createToolbar(send: SendFromPhoneView, viewControls: HTMLElement) {
  const button = (icon: IconName, label: string, action: PanelAction): HTMLButtonElement =>
    iconButton(icon, label, () => {
      send({ type: 'action', action });
    });
  const model = createPicker('model', 'Model', (id) => {
    send({ type: 'model', id });
  });
  const firmware = createPicker<FirmwareId>('firmware', 'Firmware', (id) => {
    send({ type: 'firmware', id });
  });
  const browserSwitch = createBrowserSwitch(send);
  const address = createAddressBar(send);
  const config = button('sliders', 'Choose configuration files', 'chooseConfig');
  const source = button('code', 'Show received source', 'showSource');
  const configCount = config.appendChild(element('span', { className: 'badge' }));
  const problemCount = source.appendChild(element('span', { className: 'badge problems' }));
  const record = button('record', 'Record scenario', 'record');
  const pin = button('pin', 'Pin this page', 'togglePin');
  const recording = createRecordingBar(send);
  const tools = [
    record,
    config,
    button('power', 'Reboot phone', 'reboot'),
    button('camera', 'Save screen as PNG', 'saveScreen'),
    button('grid', 'Preview on all models', 'allModels'),
  ];

  return {
    element: element(
      'header',
      { className: 'controls toolbar', ariaLabel: 'Phone toolbar' },
      element(
        'div',
        { className: 'row wrapping' },
        element('div', { className: 'row pickers' }, model.element, firmware.element),
        browserSwitch.element,
        element('div', { className: 'row tools' }, ...tools),
      ),
      element(
        'div',
        { className: 'row wrapping' },
        element(
          'div',
          { className: 'row location' },
          button('reload', 'Reload', 'reload'),
          address.element,
          pin,
          source,
        ),
        viewControls,
      ),
      recording.element,
    ),
    update: whenChanged((state: ToolbarState) => {
      const { configFiles, problems = 0 } = state;
      model.update(state.model);
      firmware.update(state.firmware);
      browserSwitch.update(state.browserKind);
      address.update(state.address);
      recording.update(state.recording);
      // A scenario runs on one phone from start to end.
      for (const control of [record, config, model.element, firmware.element, ...browserSwitch.buttons])
        control.disabled = state.recording !== null;
      configCount.textContent = configFiles.length > 0 ? String(configFiles.length) : '';
      config.title = `Choose configuration files (now ${configFiles.join(', ') || 'none'})`;
      pin.ariaPressed = String(state.isPinned);
      pin.title = state.isPinned
        ? 'Unpin, to follow the editor again'
        : 'Pin this page, to keep it when you turn to another file';
      source.disabled = state.problems === undefined;
      problemCount.textContent = problems > 0 ? String(problems) : '';
      const count = problems > 0 ? ` (${problems} ${problems === 1 ? 'problem' : 'problems'})` : '';
      source.title = source.ariaLabel = `Show received source${count}`;
    }),
  };
}

function createPicker<Id extends string>(id: string, label: string, onPick: (id: Id) => void) {
  const select = element('select', { id, ariaLabel: label, title: label });
  const offer = whenChanged((choices: readonly PickerOption<Id>[]) => {
    select.onchange = () => {
      const choice = choices[select.selectedIndex];
      if (choice) onPick(choice.id);
    };
    select.replaceChildren(...choices.map((choice) => new Option(choice.label, choice.id)));
  });
  return {
    element: select,
    update({ choices, chosen }: Picker<Id>): void {
      offer(choices);
      select.value = chosen;
    },
  };
}

function createBrowserSwitch(send: SendFromPhoneView) {
  const buttons = BROWSER_KINDS.map(({ id, label }) => {
    const onclick = (): void => {
      send({ type: 'browserKind', browserKind: id });
    };
    return element('button', { value: id, onclick }, label);
  });
  return {
    buttons,
    element: element(
      'div',
      { className: 'switch', role: 'group', ariaLabel: 'Show the page in' },
      ...buttons,
    ),
    update(browserKind: BrowserKind): void {
      for (const button of buttons) button.ariaPressed = String(button.value === browserKind);
    },
  };
}

function createAddressBar(send: SendFromPhoneView) {
  const input = element('input', {
    id: 'address',
    ariaLabel: 'Address',
    placeholder: 'A URL, or a file of the workspace',
    spellcheck: false,
  });
  let current = '';
  let isEdited = false;
  const restore = (): void => {
    isEdited = false;
    input.value = current;
  };
  input.oninput = () => (isEdited = true);
  input.onfocus = () => {
    input.select();
  };
  input.onblur = () => {
    // The user may only have gone to another window to copy the rest of the address.
    if (document.hasFocus()) restore();
  };
  input.onkeydown = ({ key, isComposing }) => {
    if (key === 'Escape') restore();
    if (key !== 'Enter' || isComposing || input.value.trim() === '') return;
    isEdited = false;
    send({ type: 'open', address: input.value });
  };
  return {
    element: input,
    update(address: string): void {
      const isNew = address !== current;
      current = address;
      if (isNew && !isEdited) restore();
    },
  };
}
