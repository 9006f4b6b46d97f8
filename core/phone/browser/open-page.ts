import type { Model } from '../../facts/models';
import type { Element } from '../../markup/tree';
import { facesOf } from '../../screen/fonts/faces';
import { visibleLines } from '../../screen/layout/visible-lines';
import type { Focusable, PageLayout, PageView } from '../../screen/page';
import type { Page } from '../pages/page';
import type { ScreenContent } from '../screen';
import { byIdentity, Controls } from './controls';
import { TextEntry } from './text-entry';
import { isTextField } from './text-field';
import { Viewport, type Direction } from './viewport';

/** A page in the main browser, with what the user has done to it. */
export class OpenPage {
  readonly layout: PageLayout;
  readonly controls: Controls;
  private readonly viewport: Viewport;
  private editing: TextEntry | undefined;
  /** Until the user acts, another version of the page starts as a new one would. */
  private touched = false;

  /** With `previous`, another version of the page, it carries on where the user was in that one. */
  constructor(
    readonly page: Page,
    private readonly model: Model,
    previous?: OpenPage,
  ) {
    const { display } = model;
    this.layout = page.layout(display.page);
    this.controls = new Controls(page.elements);
    this.viewport = new Viewport({
      focusables: this.layout.focusables,
      pageHeight: this.layout.height,
      viewHeight: display.page.height,
      lineHeight: facesOf(display).body.lineHeight,
    });
    if (previous) this.controls.adopt(previous.controls);
    if (previous?.touched) this.resume(previous);
    else this.beginEdit();
  }

  get focus(): Focusable | undefined {
    return this.viewport.focus;
  }

  /** The place in `layout.focusables` of the item that has or last had the focus, or -1. */
  get focusIndex(): number {
    return this.viewport.index;
  }

  /** Undefined unless a field is being edited. Change it through `edit`. */
  get entry(): Readonly<TextEntry> | undefined {
    return this.editing;
  }

  get view(): PageView {
    const { scrollY, focus } = this.viewport;
    return { scrollY, focus, controls: this.controls.changed, caret: this.editing?.caret };
  }

  content(): ScreenContent {
    return {
      url: this.page.url,
      lines: visibleLines(this.layout, this.view, this.model.display.page.height, this.model.colours),
      focus: this.focus ? this.textOf(this.focus) : null,
      error: this.page.error,
    };
  }

  move(direction: Direction): void {
    this.changeFocus(() => {
      this.viewport.move(direction);
    });
  }

  /** The moves that would bring the focus to that place in `layout.focusables`. */
  routeTo(index: number): Direction[] | undefined {
    return this.viewport.routeTo(index);
  }

  turnPage(direction: Direction): void {
    this.changeFocus(() => {
      this.viewport.turnPage(direction);
    });
  }

  /** Returns whether it moved. It does not take a field that is being edited out of sight. */
  scrollTo(y: number): boolean {
    const before = this.viewport.scrollY;
    this.viewport.scrollTo(y);
    if (this.editing && !this.focus) this.viewport.scrollTo(before);
    const moved = this.viewport.scrollY !== before;
    this.touched ||= moved;
    return moved;
  }

  /** Returns false when the focus is not on a text field. */
  edit(change: (entry: TextEntry) => void): boolean {
    if (!this.editing) this.beginEdit();
    if (!this.editing || !this.focus) return false;
    this.touched = true;
    change(this.editing);
    this.controls.set(this.focus.element, { value: this.editing.value });
    return true;
  }

  beginEdit(): void {
    const { focus } = this;
    this.editing =
      focus && isTextField(focus) ? new TextEntry(this.controls.stateOf(focus.element).value) : undefined;
  }

  endEdit(): void {
    this.touched = true;
    this.editing = undefined;
  }

  cancelEdit(): void {
    if (this.editing && this.focus) this.controls.set(this.focus.element, { value: this.editing.original });
    this.endEdit();
  }

  reset(form: Element, fields: FieldReset): void {
    this.controls.reset(form);
    if (fields === 'empty') this.controls.clearFields(form);
    this.endEdit();
  }

  private changeFocus(move: () => void): void {
    const before = this.focus;
    this.touched = true;
    move();
    if (this.focus === before) this.endEdit();
    else this.beginEdit();
  }

  private textOf({ kind, element, text }: Focusable): string {
    const { value } = this.controls.stateOf(element);
    if (kind === 'password') return '*'.repeat(Array.from(value).length);
    return kind === 'link' || kind === 'submit' || kind === 'reset' ? text : value;
  }

  private resume(previous: OpenPage): void {
    this.touched = true;
    const identity = previous.identities()[previous.focusIndex];
    const sameItem = identity === undefined ? -1 : this.identities().indexOf(identity);
    const index = sameItem >= 0 ? sameItem : Math.min(previous.focusIndex, this.layout.focusables.length - 1);
    const followFocus = previous.model.display !== this.model.display && !!previous.focus;
    this.viewport.restore(previous.view.scrollY, index, followFocus);

    this.beginEdit();
    if (this.focusIndex !== sameItem) return;
    if (!previous.editing || previous.editing.value === this.editing?.value) this.editing = previous.editing;
  }

  private identities(): string[] {
    return [...byIdentity(this.layout.focusables.map(({ element }) => element)).keys()];
  }
}

/** `SoftKey:Reset` empties text fields, and a reset button gives them their first values. */
export type FieldReset = 'empty' | 'restore';
