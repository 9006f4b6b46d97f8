import type { DisplayId } from '../../facts/displays';
import type { BrowserAction, KeyName } from '../../facts/uris';
import { attributeValue, type Element } from '../../markup/tree';
import { parseInternalUri, type InternalUri } from '../../protocol/internal-uri';
import type { Focusable } from '../../screen/page';
import { didYouMean } from '../../base/suggest';
import type { PhoneContext } from '../context';
import type { Page } from '../pages/page';
import type { SoftKey, SoftKeyGroup } from '../soft-key-row';
import { reach, type Origin } from '../web/reach';
import { formOf, type Field } from './controls';
import { Navigator } from './navigator';
import type { FieldReset, OpenPage } from './open-page';
import { pageKeys, type PageKey } from './page-keys';
import { submission } from './submission';

/** Where an internal URI came from. */
export interface UriSource {
  readonly origin: Origin;
  /** The link or soft key. A URI of a pushed list has none. */
  readonly element?: Element;
}

/** What the browser asks of the rest of the phone. */
interface BrowserHost {
  run(uri: InternalUri, source: UriSource): void;
  leave(): void;
  wentBackFrom(page: Page): void;
}

type Action = Exclude<BrowserAction, 'Fetch'>;

/** The displays of the models that also switch the entry mode with the # key. */
const POUND_SWITCHES_MODE: readonly DisplayId[] = ['102x33'];

const NO_HOME = 'No home page is configured';

/** The interactive browser: what keys, links and soft keys do to its page. */
export class Browser {
  readonly navigator: Navigator;
  private declared: { of: OpenPage; keys: (PageKey | undefined)[] } | undefined;

  constructor(
    private readonly context: PhoneContext,
    private readonly host: BrowserHost,
  ) {
    this.navigator = new Navigator(context);
  }

  get current(): OpenPage {
    return this.navigator.current;
  }

  softKeys(): SoftKeyGroup {
    const key = (action: Action): SoftKey => ({
      label: action,
      press: this.act.bind(this, action, undefined),
    });
    if (this.navigator.isBusy) {
      return [key('Home'), key('Refresh'), key('Back'), { ...key('Cancel'), label: 'Stop' }];
    }
    const { entry } = this.current;
    if (entry) {
      const mode = { label: entry.modeLabel, press: entry.nextMode.bind(entry) };
      return [key('Home'), mode, key(entry.value === entry.original ? 'Back' : 'Cancel'), key('Exit')];
    }
    const declared = this.declaredKeys();
    return declared.length > 0 ? declared : [key('Home'), key('Refresh'), key('Back'), key('Exit')];
  }

  /** Returns false for a key that means nothing to the browser. */
  press(key: KeyName): boolean {
    const { current } = this;
    switch (key) {
      case 'ArrowUp':
      case 'ArrowDown':
        current.move(key === 'ArrowUp' ? -1 : 1);
        return true;
      case 'ArrowLeft':
        if (current.entry) current.entry.moveLeft();
        else this.act('Back', undefined);
        return true;
      case 'ArrowRight':
        current.entry?.moveRight();
        return current.entry !== undefined;
      case 'Backspace':
        return current.edit((entry) => entry.backspace());
      case 'Select':
        if (current.focus) this.select(current.focus);
        else this.note('Ignored Select: nothing on the screen has the focus.');
        return true;
      default:
        return false;
    }
  }

  dial(character: string): void {
    const { target, clock } = this.context;
    const typed = this.current.edit((entry) => {
      if (character === '#' && POUND_SWITCHES_MODE.includes(target.model.display.id)) entry.nextMode();
      else entry.tap(character, clock.now());
    });
    if (typed) return;
    if (target.firmware.pagingKeys && '*#'.includes(character))
      this.current.turnPage(character === '*' ? -1 : 1);
    else this.note(`Ignored the dial pad key ${character}: the focus is not on a text field.`);
  }

  act(action: Action, element: Element | undefined): void {
    const actions: Record<Action, () => void> = {
      Home: this.goHome.bind(this),
      Back: this.goBack.bind(this),
      Exit: this.host.leave.bind(this.host),
      Cancel: this.cancel.bind(this),
      Refresh: this.navigator.refresh.bind(this.navigator),
      Reset: this.reset.bind(this, element, 'empty'),
      Submit: this.submit.bind(this, element),
    };
    actions[action]();
  }

  follow(reference: string, origin: Origin): void {
    const reached = reach(reference, origin);
    if ('url' in reached) this.navigator.go(reached);
    else this.note(`Ignored "${reference}": ${reached.refusal}.`);
  }

  private declaredKeys(): SoftKeyGroup {
    const { current } = this;
    if (this.declared?.of !== current) {
      this.declared = { of: current, keys: pageKeys(current.page, this.context) };
    }
    const { origin } = current.page;
    return this.declared.keys.map(
      (key) =>
        key && {
          label: key.label,
          element: key.element,
          press: () => {
            this.host.run(key.uri, { origin, element: key.element });
          },
        },
    );
  }

  private select({ kind, element }: Focusable): void {
    const { current } = this;
    if (kind === 'link') this.selectLink(element);
    else if (kind === 'submit') this.submit(element);
    else if (kind === 'reset') this.reset(element, 'restore');
    else if (kind === 'radio') current.controls.chooseRadio(element);
    else if (kind === 'checkbox') {
      current.controls.set(element, { checked: !current.controls.stateOf(element).checked });
    } else if (current.entry) current.endEdit();
    else current.beginEdit();
  }

  private selectLink(element: Element): void {
    const { model, firmware } = this.context.target;
    const { origin } = this.current.page;
    const href = (attributeValue(element, 'href') ?? '').trim();
    const parsed = parseInternalUri(href, firmware);
    if (parsed.kind === 'external') {
      if (href.startsWith('#')) this.note(`Ignored "${href}": the phone has no bookmarks within a page.`);
      else this.follow(href, origin);
    } else if (parsed.kind === 'invalid') {
      this.note(`Ignored "${href}". ${parsed.reason}${didYouMean(parsed.suggestion)}`);
    } else if (model.xmlApi || /^tel:\/\//i.test(href)) {
      this.host.run(parsed.uri, { origin, element });
    } else {
      this.note(`Ignored "${href}": the ${model.name} has no internal URIs, and dials only tel:// links.`);
    }
  }

  private goHome(): void {
    const url = this.context.settings.text('mb.main.home');
    if (url !== '') {
      this.navigator.go({ url });
      return;
    }
    this.note('There is no home page, because mb.main.home is blank.');
    this.navigator.say(NO_HOME);
  }

  private goBack(): void {
    if (this.navigator.back()) {
      this.host.wentBackFrom(this.current.page);
      return;
    }
    this.navigator.stop();
    this.host.leave();
  }

  private cancel(): void {
    if (this.navigator.isBusy) this.navigator.abandon();
    else if (this.current.entry) this.current.cancelEdit();
    else this.note('Ignored Cancel: nothing is loading or being edited.');
  }

  private reset(element: Element | undefined, fields: FieldReset): void {
    const form = this.formFor('Reset', element);
    if (form) this.current.reset(form, fields);
  }

  private submit(element: Element | undefined): void {
    const form = this.formFor('Submit', element);
    if (!form) return;
    const { page, controls } = this.current;
    const action = attributeValue(form, 'action') ?? '';
    const reached = reach(action, page.origin);
    if ('refusal' in reached) {
      this.note(`Did not submit the form to "${action}": ${reached.refusal}.`);
      return;
    }
    for (const password of controls.passwordsOf(form)) this.context.log.secrets.addField(...password);
    const fields = [...controls.fieldsOf(form, element), ...this.namedKeyField(element)];
    this.navigator.go(submission(form, reached.url, fields, this.context.log));
  }

  private namedKeyField(element: Element | undefined): Field[] {
    if (element?.name !== 'softkey' || !this.context.target.firmware.softKeyNames) return [];
    const name = attributeValue(element, 'name');
    return name ? [[name, attributeValue(element, 'label') || name]] : [];
  }

  /** The form around the element. Without an element, the focused form or else the first. */
  private formFor(action: Action, element: Element | undefined): Element | undefined {
    const { focus, page } = this.current;
    const form = element
      ? formOf(element)
      : ((focus && formOf(focus.element)) ?? page.elements.find(({ name }) => name === 'form'));
    if (!form)
      this.note(`Ignored ${action}: ${element ? 'it is not inside a form' : 'the page has no form'}.`);
    return form;
  }

  private note(message: string): void {
    this.context.log.note(message);
  }
}
