import type { Target } from '../../core/facts';
import { failureLines, type ScenarioResult } from '../../core/scenario';
import type { Terminal } from '../terminal';

/** Why a scenario could not run. */
interface Obstacle {
  readonly message: string;
  readonly line?: number;
  readonly target?: Target;
}

export type Outcome = ScenarioResult | Obstacle;

const STATUSES = {
  passed: { text: 'pass ', colour: 'grey' },
  failed: { text: 'FAIL ', colour: 'red' },
  error: { text: 'ERROR', colour: 'red' },
} as const;

export type TestStatus = keyof typeof STATUSES;

export interface Entry {
  readonly file: string;
  readonly status: TestStatus;
  readonly target: Target | undefined;
  readonly line: number | undefined;
  readonly message: string | undefined;
  readonly durationMs: number;
  /** What went wrong, as text for reading. */
  readonly details: readonly string[];
  readonly result: ScenarioResult | undefined;
}

/** Prints text as the results come, and JSON at the end. */
export class TestReport {
  readonly entries: Entry[] = [];

  constructor(
    private readonly format: 'text' | 'json',
    private readonly terminal: Terminal,
  ) {}

  add(file: string, outcome: Outcome): void {
    const entry = 'message' in outcome ? obstacleEntry(file, outcome) : this.resultEntry(file, outcome);
    this.entries.push(entry);
    if (this.format === 'json') return;
    const { status, target, details, result } = entry;
    this.terminal.print([
      [STATUSES[status], ` ${file}`, target ? ` on ${targetName(target)}` : ''],
      ...(result?.updated ?? []).map((url) => `      updated ${this.terminal.nameOf(url)}`),
      ...(details.length > 0 ? [...details, ''] : []).map((line) => `      ${line}`.trimEnd()),
    ]);
  }

  count(status: TestStatus): number {
    return this.entries.filter((entry) => entry.status === status).length;
  }

  finish(): void {
    if (this.format === 'json') {
      this.terminal.printJson(this.entries.map((entry) => this.jsonOf(entry)));
      return;
    }
    const errors = this.count('error') > 0 ? `, ${this.count('error')} could not run` : '';
    this.terminal.print(['', `${this.count('passed')} passed, ${this.count('failed')} failed${errors}`]);
    if (this.entries.some(({ result }) => result?.failure?.pictures))
      this.terminal.tell('To accept the new screens, add --update.');
  }

  private resultEntry(file: string, result: ScenarioResult): Entry {
    const { target, failure, durationMs } = result;
    const details = failure
      ? [
          `${file}:${failure.line}: ${failure.step}`,
          ...failureLines(failure, (url) => this.terminal.nameOf(url)),
        ]
      : [];
    const status = failure ? 'failed' : 'passed';
    return {
      file,
      status,
      target,
      line: failure?.line,
      message: failure?.message,
      durationMs,
      details,
      result,
    };
  }

  private jsonOf({ file, status, target, line, message, durationMs, result }: Entry): object {
    const { failure, updated = [] } = result ?? {};
    const pictures = failure?.pictures;
    const nameOf = (url: string | undefined) => (url === undefined ? null : this.terminal.nameOf(url));
    return {
      file,
      model: target?.model.id ?? null,
      firmware: target?.firmware.id ?? null,
      status,
      durationMs,
      line: line ?? null,
      step: failure?.step ?? null,
      message: message ?? null,
      pageError: failure?.pageError ?? null,
      screen: failure?.screen ?? null,
      log: failure?.log ?? [],
      pictures: pictures
        ? {
            expected: nameOf(pictures.expected),
            actual: nameOf(pictures.actual),
            difference: nameOf(pictures.difference),
          }
        : null,
      updated: updated.map(nameOf),
    };
  }
}

export function targetName({ model, firmware }: Target): string {
  return `${model.id}, firmware ${firmware.id}`;
}

function obstacleEntry(file: string, { message, line, target }: Obstacle): Entry {
  const details = [line === undefined ? message : `${file}:${line}: ${message}`];
  return { file, status: 'error', target, line, message, durationMs: 0, details, result: undefined };
}
