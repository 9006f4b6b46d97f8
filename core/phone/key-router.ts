import { dialPadCharacter, findKey, type KeyName } from '../facts/uris';
import type { InternalUri } from '../protocol/internal-uri';
import { Browser, type UriSource } from './browser/browser';
import { ConfigUpdater } from './config-updater';
import type { PhoneContext } from './context';
import { pushOrigin } from './pages/page';
import { PushReceiver } from './push/receiver';
import type { View } from './screen';
import { Speaker } from './speaker';
import { SoftKeyRow, type SoftKeyGroup } from './soft-key-row';
import type { CallChange } from './telephone/calls';
import { ForwardDialog, MenuDialog, type Dialog } from './telephone/dialogs';
import { MENUS } from './telephone/menus';
import { telephoneSoftKeys } from './telephone/soft-keys';
import { Telephone } from './telephone/telephone';
import { Timer } from './timer';

/** Why the telephone turns a key down. */
const NEEDS: Partial<Record<KeyName, string>> = {
  Mute: 'there is no active call to mute',
  Hold: 'no call is connected or on hold',
  Transfer: 'no call is connected',
  Conference: 'no call is connected',
  Redial: 'no number has been dialled yet',
};

/** A soft key can press a key that is itself, or a link that leads back to it. */
const DEEPEST_KEY_CHAIN = 8;

/** Decides whether the browser or the telephone has the screen, and hands keys and internal URIs to it. */
export class KeyRouter {
  readonly telephone: Telephone;
  readonly browser: Browser;
  readonly pushes: PushReceiver;
  readonly speaker: Speaker;
  /** Covers the idle or call screen. */
  dialog: Dialog | undefined;
  private readonly row = new SoftKeyRow();
  private readonly inactivity: Timer;
  private readonly updater: ConfigUpdater;
  private browserInFront = false;
  private dialogHidBrowser = false;
  private keyChain = 0;

  constructor(
    private readonly context: PhoneContext,
    private readonly reboot: (parameters?: ReadonlyMap<string, string>) => void,
  ) {
    this.inactivity = new Timer(context);
    this.telephone = new Telephone(context);
    this.updater = new ConfigUpdater(context, this.telephone, reboot);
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
      alert: this.speaker.alert.bind(this.speaker),
      showBrowser: this.showBrowser.bind(this),
      run: (uri) => {
        this.run(uri, { origin: pushOrigin(context) });
      },
    });
    this.telephone.calls.listeners.add(this.followCall.bind(this));
    // The row must see each group come and go, also when nobody looks at the screen in between.
    context.disposal.add(context.changes.add(this.softKeys.bind(this)));
  }

  get view(): View {
    if (this.browserInFront) return 'browser';
    return this.telephone.isIdle ? 'idle' : 'call';
  }

  /** One per physical key. */
  softKeys(): SoftKeyGroup {
    const { target } = this.context;
    if (this.dialog) return this.row.keys(this.dialog.softKeys(), target.model.softKeys);
    return this.browserInFront
      ? this.row.keys(this.browser.softKeys(), target.model.softKeys, this.browser.navigator.visits)
      : this.row.keys(
          telephoneSoftKeys(this.telephone, target.model, this.openDialog.bind(this)),
          target.model.softKeys,
        );
  }

  showBrowser(): void {
    this.dialog = undefined;
    this.browserInFront = true;
    this.noteActivity();
  }

  hideBrowser(): void {
    this.dialog = undefined;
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
      for (const character of text) this.dial(character);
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

  /** A call that begins or is answered takes the screen. Applications brings the page back. */
  private followCall({ before, after }: CallChange): void {
    if ((after ?? before)?.state === 'CallRemoteActive') return;
    const stoppedRinging = before?.state === 'Offering' && after?.state !== 'Offering';
    const wasIdle = !before && after?.state === 'Offering' && this.telephone.calls.all.length === 1;
    if (wasIdle || this.telephone.isIdle) this.pushes.forgetLastPriority();
    if (after && (!before || stoppedRinging)) this.hideBrowser();
    if (stoppedRinging && this.dialog instanceof ForwardDialog) this.dialog = undefined;
    if (this.telephone.isIdle) this.pushes.advance();
  }

  private openDialog(key: KeyName | 'Forward'): void {
    const { context, telephone } = this;
    const host = {
      context,
      telephone,
      openApplications: this.toggleBrowser.bind(this),
      restart: this.reboot,
    };
    const menu = key === 'Forward' ? undefined : MENUS[key]?.(host);
    const close = this.closeDialog.bind(this);
    if (!this.dialog) this.dialogHidBrowser = this.browserInFront;
    this.hideBrowser();
    this.dialog = menu ? new MenuDialog(menu, close) : new ForwardDialog(telephone, close);
  }

  private closeDialog(): void {
    if (this.dialogHidBrowser) this.showBrowser();
    else this.hideBrowser();
  }

  private dial(character: string): void {
    if (this.dialog?.dial) this.dialog.dial(character);
    else (this.browserInFront ? this.browser : this.telephone).dial(character);
  }

  private leaveBrowser(): void {
    this.hideBrowser();
    this.pushes.advance();
  }

  private route(key: KeyName): void {
    const { group, number = 0 } = findKey(key)?.numbered ?? {};
    const character = dialPadCharacter(key);
    if (character !== undefined) this.dial(character);
    else if (group === 'SoftKey') this.pressSoftKey(key, number);
    else if (group === 'Line') this.pressLine(key, number);
    else if (key === 'Applications') this.toggleBrowser();
    else if (key === 'Menu' && this.dialog) this.closeDialog();
    else if (key in MENUS) this.openDialog(key);
    else if (!(this.browserInFront ? this.browser : this.dialog)?.press(key) && !this.telephone.press(key)) {
      this.ignore(
        key,
        NEEDS[key] ?? `it has nothing to act on, on the ${this.dialog ? 'menu' : this.view} screen`,
      );
    }
  }

  private pressSoftKey(key: KeyName, number: number): void {
    const keys = this.softKeys();
    const softKey = keys[number - 1];
    if (softKey) softKey.press();
    else this.ignore(key, number > keys.length ? `this model has ${keys.length} soft keys` : 'it is blank');
  }

  private pressLine(key: KeyName, number: number): void {
    const { lineKeys, isExpandable, name } = this.context.target.model;
    if (number > Math.max(lineKeys, isExpandable ? this.telephone.lines.length : 0)) {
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
        this.speaker.play(uri.path, origin);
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
        this.context.track(this.updater.update());
    }
    this.context.changed();
  }

  private ignore(what: string, reason: string): void {
    this.context.log.note(`Ignored ${what}: ${reason}.`);
  }
}
