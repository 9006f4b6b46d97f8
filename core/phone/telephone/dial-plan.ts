import { matchDigits, parseDigitMap, TIMER, type Alternative } from '../../config/digit-map';
import type { Settings } from '../../config/settings';

const DEFAULT_TIMEOUT_SECONDS = 3;

/** The digit map of one line, with its timers. */
export class DialPlan {
  private readonly alternatives: readonly Alternative[];
  private readonly timeouts: readonly string[];

  constructor(settings: Settings, registration: number) {
    const value = (name: 'digitmap' | 'digitmap.timeOut'): string => {
      const own = settings.values.get(`dialplan.${registration}.${name}`)?.trim() ?? '';
      return own === '' ? settings.text(`dialplan.${name}`) : own;
    };
    this.alternatives = parseDigitMap(value('digitmap')).alternatives;
    this.timeouts = value('digitmap.timeOut').split('|');
  }

  /** The number to send, if these keys are a whole one. */
  complete(keys: string): string | undefined {
    return this.alternatives
      .map((one) => matchDigits(one, keys).number)
      .find((number) => number !== undefined);
  }

  /** The same, when no more keys will come. */
  completeAtEnd(keys: string): string | undefined {
    return this.complete(keys) ?? this.complete(keys + TIMER);
  }

  /** How long to wait for another key. Undefined when none could lead to a match. */
  secondsToWait(keys: string): number | undefined {
    const [waiting] = [keys + TIMER, keys].flatMap((tried) =>
      this.alternatives.filter((one) => matchDigits(one, tried).isPossible),
    );
    if (!waiting) return undefined;
    const seconds = Number(this.timeouts[waiting.index] ?? this.timeouts.at(-1));
    return seconds > 0 ? seconds : DEFAULT_TIMEOUT_SECONDS;
  }
}
