/** The characters that repeated presses of each dial pad key give. */
const TAPS: Readonly<Record<string, string>> = {
  '1': "!|'^\\@:1",
  '2': 'abc2àâçæ',
  '3': 'def3éèêë',
  '4': 'ghi4îï',
  '5': 'jkl5',
  '6': 'mno6ñôö',
  '7': 'pqrs7',
  '8': 'tuv8û',
  '9': 'wxyz9',
  '0': '=, $/~_?0',
  '*': '.*#-&%+;',
};

const MODES = {
  upper: { label: 'A->a1', next: 'lower' },
  lower: { label: 'a->1A', next: 'digits' },
  digits: { label: '1->Aa', next: 'upper' },
} as const;

const COMMIT_MS = 1000;

/** One edit of a text field, from the focus arriving to its leaving. */
export class TextEntry {
  private before: string;
  private after = '';
  private mode: keyof typeof MODES = 'upper';
  private lastTap: { key: string; count: number; time: number } | undefined;

  constructor(readonly original: string) {
    this.before = original;
  }

  get value(): string {
    return this.before + this.after;
  }

  get caret(): number {
    return this.before.length;
  }

  get modeLabel(): string {
    return MODES[this.mode].label;
  }

  nextMode(): void {
    this.lastTap = undefined;
    this.mode = MODES[this.mode].next;
  }

  tap(key: string, time: number): void {
    const choices = this.mode === 'digits' ? undefined : TAPS[key];
    if (choices === undefined) {
      this.insert(key);
      return;
    }
    const last = this.lastTap;
    const count = last?.key === key && time - last.time < COMMIT_MS ? last.count + 1 : 0;
    if (count > 0) this.backspace();
    const character = choices.charAt(count % choices.length);
    this.insert(this.mode === 'upper' ? character.toUpperCase() : character);
    this.lastTap = { key, count, time };
  }

  insert(text: string): void {
    this.lastTap = undefined;
    this.before += text;
  }

  /** Returns what it removed. */
  backspace(): string {
    const character = Array.from(this.before.slice(-2)).pop() ?? '';
    this.lastTap = undefined;
    this.before = this.before.slice(0, this.before.length - character.length);
    return character;
  }

  moveLeft(): void {
    this.after = this.backspace() + this.after;
  }

  moveRight(): void {
    const [character = ''] = this.after;
    this.after = this.after.slice(character.length);
    this.insert(character);
  }
}
