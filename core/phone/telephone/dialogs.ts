import type { KeyName } from '../../facts/uris';
import type { MenuView } from '../../screen/telephone/menu';
import type { SoftKeyGroup } from '../soft-key-row';
import type { Menu } from './menus';
import type { Telephone } from './telephone';

/** A screen of the phone's own, in front of the idle or call screen. */
export interface Dialog {
  view(): MenuView;
  softKeys(): SoftKeyGroup;
  /** Returns false for a key that means nothing here. */
  press(key: KeyName): boolean;
  /** Without it, the dial pad belongs to the telephone. */
  dial?(character: string): void;
}

interface Level {
  readonly menu: Menu;
  position: number;
  readonly parent?: Level;
}

export class MenuDialog implements Dialog {
  private level: Level;

  constructor(
    menu: Menu,
    private readonly close: () => void,
  ) {
    this.level = { menu, position: 0 };
  }

  view(): MenuView {
    const { menu, position } = this.level;
    return { title: menu.title, items: menu.items().map(({ label }) => label), position };
  }

  softKeys(): SoftKeyGroup {
    const { menu, position } = this.level;
    return [
      menu.items()[position]?.select && { label: 'Select', press: this.press.bind(this, 'Select') },
      { label: 'Back', press: this.press.bind(this, 'ArrowLeft') },
      { label: 'Exit', press: this.close },
    ];
  }

  press(key: KeyName): boolean {
    const { level } = this;
    const items = level.menu.items();
    const select = items[level.position]?.select;
    if (key === 'ArrowUp' || key === 'ArrowDown') {
      level.position = (level.position + (key === 'ArrowUp' ? -1 : 1) + items.length) % items.length;
    } else if (key === 'ArrowLeft') {
      if (level.parent) this.level = level.parent;
      else this.close();
    } else if (select && (key === 'Select' || key === 'ArrowRight')) {
      const menu = select();
      if (menu) this.level = { menu, position: 0, parent: level };
    } else {
      return false;
    }
    return true;
  }
}

/** Asks where to forward the call that rings, or else every call from now on. */
export class ForwardDialog implements Dialog {
  private number: string;

  constructor(
    private readonly telephone: Telephone,
    private readonly close: () => void,
  ) {
    this.number = telephone.forwardTo ?? '';
  }

  view(): MenuView {
    return { title: 'Forward to', items: [this.number || 'Enter number'], position: 0 };
  }

  softKeys(): SoftKeyGroup {
    const label = this.telephone.calls.find('Offering') ? 'Forward' : 'Enable';
    return [
      this.number === '' ? undefined : { label, press: this.finish.bind(this, this.number) },
      this.telephone.forwardTo === undefined
        ? undefined
        : { label: 'Disable', press: this.finish.bind(this, undefined) },
      { label: 'Back', press: this.close },
    ];
  }

  press(key: KeyName): boolean {
    if (key === 'Backspace') this.number = this.number.slice(0, -1);
    else if (key === 'ArrowLeft') this.close();
    else if (key === 'Select' && this.number !== '') this.finish(this.number);
    else return false;
    return true;
  }

  dial(character: string): void {
    this.number += character;
  }

  private finish(number: string | undefined): void {
    this.close();
    const ringing = this.telephone.calls.find('Offering');
    if (ringing && number !== undefined) this.telephone.forward(ringing, number);
    else this.telephone.forwardTo = number;
  }
}
