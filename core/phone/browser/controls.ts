import { ancestorNamed, attributeValue, type Element } from '../../markup/tree';
import {
  controlKind,
  controlState,
  RESTING_VIEW,
  type ControlKind,
  type ControlState,
} from '../../screen/page';

export type Field = [name: string, value: string];

export function formOf(element: Element): Element | undefined {
  return ancestorNamed(element, 'form');
}

function typeOf(input: Element): ControlKind | 'hidden' | undefined {
  return attributeValue(input, 'type')?.trim().toLowerCase() === 'hidden' ? 'hidden' : controlKind(input);
}

function initialState(input: Element): ControlState {
  return controlState(input, RESTING_VIEW.controls);
}

/** The values of the inputs of one page. */
export class Controls {
  /** Only the inputs that differ from what their attributes say. */
  readonly changed = new Map<Element, ControlState>();
  private readonly inputs: readonly Element[];

  constructor(elements: readonly Element[]) {
    this.inputs = elements.filter(({ name }) => name === 'input');
    this.keepLastCheckedRadios(this.inputs);
  }

  stateOf(input: Element): ControlState {
    return controlState(input, this.changed);
  }

  set(input: Element, change: Partial<ControlState>): void {
    const state = { ...this.stateOf(input), ...change };
    const initial = initialState(input);
    if (state.value === initial.value && state.checked === initial.checked) this.changed.delete(input);
    else this.changed.set(input, state);
  }

  chooseRadio(radio: Element): void {
    const group = radioGroup(radio);
    for (const input of this.inputs) {
      if (group !== undefined && radioGroup(input) === group) this.set(input, { checked: false });
    }
    this.set(radio, { checked: true });
  }

  /** Empties the text fields of the form. */
  clearFields(form: Element): void {
    for (const input of this.inputsOf(form)) {
      if (typeOf(input) === 'text' || typeOf(input) === 'password') this.set(input, { value: '' });
    }
  }

  reset(form: Element): void {
    const inputs = this.inputsOf(form);
    for (const input of inputs) this.changed.delete(input);
    this.keepLastCheckedRadios(inputs);
  }

  /** What submitting sends, in source order. */
  fieldsOf(form: Element, button: Element | undefined): Field[] {
    return this.inputsOf(form).flatMap((input): Field[] => {
      const name = attributeValue(input, 'name');
      const value = this.submittedValue(input, button);
      return name && value !== undefined ? [[name, value]] : [];
    });
  }

  passwordsOf(form: Element): Field[] {
    return this.inputsOf(form)
      .filter((input) => typeOf(input) === 'password')
      .map((input) => [attributeValue(input, 'name') ?? '', this.stateOf(input).value]);
  }

  /** Carries what the user entered over to a new version of the page, matching inputs by type and name. */
  adopt(previous: Controls): void {
    const successors = byIdentity(this.inputs);
    for (const [identity, old] of byIdentity(previous.inputs)) {
      const [input, state] = [successors.get(identity), previous.changed.get(old)];
      if (!input || !state) continue;
      const type = typeOf(input);
      if (type === 'checkbox') this.set(input, { checked: state.checked });
      else if (type !== 'radio') this.set(input, { value: state.value });
      else if (state.checked) this.chooseRadio(input);
    }
  }

  private submittedValue(input: Element, button: Element | undefined): string | undefined {
    const { value, checked } = this.stateOf(input);
    switch (typeOf(input)) {
      case 'text':
      case 'password':
      case 'hidden':
        return value;
      case 'checkbox':
      case 'radio':
        return checked ? value : undefined;
      case 'submit':
        return input === button ? (attributeValue(input, 'value') ?? 'Submit') : undefined;
      default:
        return undefined;
    }
  }

  private inputsOf(form: Element): Element[] {
    return this.inputs.filter((input) => formOf(input) === form);
  }

  private keepLastCheckedRadios(inputs: readonly Element[]): void {
    const seen = new Set<string>();
    for (const input of inputs.toReversed()) {
      const group = initialState(input).checked ? radioGroup(input) : undefined;
      if (group === undefined) continue;
      if (seen.has(group)) this.set(input, { checked: false });
      seen.add(group);
    }
  }
}

function radioGroup(input: Element): string | undefined {
  const name = typeOf(input) === 'radio' ? attributeValue(input, 'name') : undefined;
  return name ? `${String(formOf(input)?.start)} ${name}` : undefined;
}

/** Names links and inputs in a way that survives edits elsewhere in the page. */
export function byIdentity(elements: readonly Element[]): Map<string, Element> {
  const counts = new Map<string, number>();
  return new Map(
    elements.map((element) => {
      const name = attributeValue(element, element.name === 'a' ? 'href' : 'name');
      const kind = [element.name, typeOf(element), name].join(' ');
      const count = (counts.get(kind) ?? 0) + 1;
      counts.set(kind, count);
      return [`${count} ${kind}`, element];
    }),
  );
}
