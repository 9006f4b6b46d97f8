const WITHHELD = '# A step is left out here, because it would show a password.';

/** The steps of a recording, some of which can still be taken back. */
export class Script {
  private readonly lines: string[] = [];
  private readonly passwords = new Set<string>();
  private detour: { readonly start: number; readonly length: number } | undefined;

  get steps(): readonly string[] {
    return this.lines;
  }

  add(steps: readonly string[]): void {
    for (const step of steps) this.lines.push(this.showsPassword(step) ? WITHHELD : step);
  }

  /** A page may repeat a password, and a form may put it into an address. */
  conceal(password: string): void {
    if (password === '') return;
    const inQuery = new URLSearchParams([['', password]]).toString().slice(1);
    for (const form of [password, inQuery, encodeURIComponent(password)]) this.passwords.add(form);
  }

  /** Timers are set in whole tenths of a second, and the rest is the time that a page took to load. */
  wait(ms: number): void {
    this.lines.push(`wait ${Math.max(1, Math.round(ms / 100)) / 10}`);
  }

  /** Arrow presses that matter only if the phone stays on the page that they scrolled. */
  addDetour(steps: readonly string[]): void {
    this.detour = { start: this.lines.length, length: steps.length };
    this.add(steps);
  }

  dropDetour(): void {
    if (this.detour) this.lines.splice(this.detour.start, this.detour.length);
    this.detour = undefined;
  }

  keepDetour(): void {
    this.detour = undefined;
  }

  private showsPassword(step: string): boolean {
    const quoted = /^(?:expect (?:text|focus|url|error)|open) (.*)/.exec(step)?.[1] ?? '';
    return [...this.passwords].some((password) => quoted.includes(password));
  }
}
