import { findKey, type KeyName } from '../facts/uris';
import type { InternalUri } from '../protocol/internal-uri';
import { Browser, type UriSource } from './browser/browser';
import type { PhoneContext } from './context';
import { pushOrigin } from './pages/page';
import { PushReceiver } from './push/receiver';
import type { View } from './screen';
import { Speaker } from './speaker';
import { SoftKeyRow, type SoftKeyGroup } from './soft-key-row';
import { telephoneSoftKeys } from './telephone/soft-keys';
import { Telephone } from './telephone/telephone';
import { Timer } from './timer';

const DIAL_PAD_SYMBOLS: Partial<Record<KeyName, string>> = { DialPadStar: '*', DialPadPound: '#' };
const MENU_KEYS: readonly KeyName[] = ['Messages', 'Directories', 'Setup', 'Menu', 'Status', 'CallList'];

/** A soft key can press a key that is itself, or a link that leads back to it. */
const DEEPEST_KEY_CHAIN = 8;

/** Decides whether the browser or the telephone has the screen, and hands keys and internal URIs to it. */
export class Switchboard {
  readonly telephone: Telephone;
  readonly browser: Browser;
  readonly pushes: PushReceiver;
  readonly speaker: Speaker;
  private readonly row = new SoftKeyRow();
  private readonly inactivity: Timer;
  private browserInFront = false;
  private keyChain = 0;

  constructor(private readonly context: PhoneContext) {
    this.inactivity = new Timer(context);
    this.telephone = new Telephone(context);
    this.browser = new Browser(context, {
      run: this.run.bind(this),
      leave: this.leaveBrowser.bind(this),
      wentBackFrom: (page) => {
        this.pushes.wentBackFrom(page);
      },
    });
    this.speaker = new Speaker(context, this.browser.navigator.loader);
    this.pushes = new PushReceiver(context, this.browser.navigator, {
      isIdle: () => this.telephone.isIdle,
      showBrowser: this.showBrowser.bind(this),
      run: (uri) => {
        this.run(uri, { origin: pushOrigin(context) });
      },
    });
    this.telephone.calls.listeners.add(({ before, after }) => {
      if (after && (!before || (before.state === 'Offering' && after.state === 'Connected')))
        this.hideBrowser();
      if (this.telephone.isIdle) this.pushes.advance();
    });
  }

  get view(): View {
    if (this.browserInFront) return 'browser';
    return this.telephone.isIdle ? 'idle' : 'call';
  }

  /** One per physical key. */
  softKeys(): SoftKeyGroup {
    const { target, log } = this.context;
    return this.browserInFront
      ? this.row.keys(this.browser.softKeys(), target.model.softKeys, this.browser.navigator.visits)
      : this.row.keys(telephoneSoftKeys(this.telephone, target.model, log), target.model.softKeys);
  }

  showBrowser(): void {
    this.browserInFront = true;
    this.noteActivity();
  }

  hideBrowser(): void {
    this.browserInFront = false;
    this.noteActivity();
  }

  press(key: KeyName): void {
    if (this.keyChain >= DEEPEST_KEY_CHAIN) {
      this.ignore(key, 'the keys of this page press each other without end');
      return;
    }
    this.keyChain++;
    try {
      this.route(key);
    } finally {
      this.keyChain--;
    }
    this.noteActivity();
  }

  /** Returns false when there is no text field with the focus, and the text is no number to dial. */
  type(text: string): boolean {
    let typed = /^[\d*#]+$/.test(text);
    if (this.browserInFront) {
      typed = this.browser.current.edit((entry) => {
        entry.insert(text);
      });
    } else if (typed) {
      for (const character of text) this.telephone.dial(character);
    }
    this.noteActivity();
    return typed;
  }

  /** Starts the time after which an untouched browser gives way to the idle screen. */
  noteActivity(): void {
    const seconds = this.context.settings.number('mb.main.idleTimeout');
    this.context.changed();
    this.inactivity.stop();
    if (!this.browserInFront || seconds === 0) return;
    this.inactivity.start(seconds, () => {
      this.context.log.note(`Left the browser after ${seconds} seconds without input (mb.main.idleTimeout).`);
      this.leaveBrowser();
    });
  }

  private leaveBrowser(): void {
    this.hideBrowser();
    this.pushes.advance();
  }

  private route(key: KeyName): void {
    const { group, number = 0 } = findKey(key)?.numbered ?? {};
    const character = group === 'DialPad' ? String(number) : DIAL_PAD_SYMBOLS[key];
    if (character !== undefined) (this.browserInFront ? this.browser : this.telephone).dial(character);
    else if (group === 'SoftKey') this.pressSoftKey(key, number);
    else if (group === 'Line') this.pressLine(key, number);
    else if (key === 'Applications') this.toggleBrowser();
    else if (MENU_KEYS.includes(key)) this.ignore(key, "the emulator does not have the phone's menus");
    else if (!(this.browserInFront && this.browser.press(key)) && !this.telephone.press(key)) {
      this.ignore(key, `it has nothing to act on, on the ${this.view} screen`);
    }
  }

  private pressSoftKey(key: KeyName, number: number): void {
    const keys = this.softKeys();
    const softKey = keys[number - 1];
    if (softKey) softKey.press();
    else this.ignore(key, number > keys.length ? `this model has ${keys.length} soft keys` : 'it is blank');
  }

  private pressLine(key: KeyName, number: number): void {
    const { lineKeys, name } = this.context.target.model;
    if (number > lineKeys) {
      this.ignore(key, `the ${name} has ${lineKeys} line keys`);
      return;
    }
    this.hideBrowser();
    this.telephone.pressLine(number);
  }

  private toggleBrowser(): void {
    if (this.browserInFront) {
      this.leaveBrowser();
      return;
    }
    if (!this.browser.navigator.hasPage) this.browser.act('Home', undefined);
    this.showBrowser();
  }

  private run(uri: InternalUri, { origin, element }: UriSource): void {
    switch (uri.type) {
      case 'key':
        this.press(uri.key);
        break;
      case 'softkey':
      case 'fetch':
        if (!this.browserInFront) this.ignore('a SoftKey: URI', 'the browser is not on the screen');
        else if (uri.type === 'fetch') this.browser.follow(uri.url, origin);
        else this.browser.act(uri.action, element);
        break;
      case 'tel':
        this.telephone.place(uri);
        break;
      case 'play':
        this.context.track(this.speaker.play(uri.path));
        break;
      case 'call-action': {
        const call = this.telephone.calls.all.find(
          ({ reference }) => reference === parseInt(uri.callReference, 16),
        );
        if (this.telephone.actOn(call, uri.verb)) break;
        this.ignore(
          `CallAction:${uri.verb}`,
          call ? `the call is ${call.state}` : 'no call has that reference',
        );
        break;
      }
      case 'update-config':
        this.ignore('Action:UpdateConfig', 'the emulated phone has no boot server to ask');
    }
    this.context.changed();
  }

  private ignore(what: string, reason: string): void {
    this.context.log.note(`Ignored ${what}: ${reason}.`);
  }
}
