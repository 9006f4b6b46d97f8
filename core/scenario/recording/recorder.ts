import { dialPadCharacter, findKey, type KeyName } from '../../facts/uris';
import type { Phone } from '../../phone/phone';
import type { FarEndActionId, FarEndDetails } from '../../phone/telephone/far-end';
import {
  Dialling,
  TypingGesture,
  focusedField,
  followStep,
  isNameable,
  Paging,
  ArrowGesture,
  type Gesture,
} from './gestures';
import { expectationsFor, hasMovedOn, observe, type Observation } from './observation';
import { Script } from './script';
import { farEndStep, pressStep, pushStep, wordsStep } from './wording';

/** As in `a->A1`. Behind More, another key takes its place. */
const ENTRY_MODE_LABEL = /->/;
const CARET_KEYS: readonly KeyName[] = ['ArrowLeft', 'ArrowRight'];

/**
 * Passes a user's input to a phone, and writes the steps that do the same. As in a scenario, each input waits
 * until the phone has settled.
 */
export class Recorder {
  private readonly script = new Script();
  private gesture: Gesture | undefined;
  private seen: Observation;
  /** When the phone last moved on. Its timers count from about then. */
  private movedAt: number;
  private turn: Promise<unknown> = Promise.resolve();
  private isActing = false;
  private readonly stopListening: (() => void)[];

  constructor(
    private readonly phone: Phone,
    private readonly onStep: () => void = () => undefined,
  ) {
    this.seen = observe(phone);
    this.movedAt = phone.clock.now();
    this.stopListening = [
      phone.onChange(() => {
        if (!this.isActing) void this.inTurn(() => undefined);
      }),
      phone.onPush((push) => {
        this.write(pushStep(push));
        this.isActing = true;
        this.turn = this.turn.then(() => this.conclude());
      }),
    ];
  }

  get lastStep(): string {
    return this.gesture?.steps().at(-1) ?? this.script.steps.at(-1) ?? '';
  }

  press(key: KeyName): Promise<void> {
    return this.inTurn(() => {
      this.notePress(key);
      this.phone.press(key);
    });
  }

  type(typed: string): Promise<void> {
    const text = typed.replace(/\s/g, ' ');
    return this.inTurn(() => {
      if (!this.noteEdit() && !this.phone.page && /^[\d*#]+$/.test(text)) this.noteDialling(text);
      this.phone.type(text);
    });
  }

  actAsFarEnd(id: FarEndActionId, details: FarEndDetails = {}): Promise<void> {
    return this.inTurn(() => {
      this.endGesture();
      const line = id === 'use-line' ? this.phone.telephone.freeLine : undefined;
      const step = farEndStep(id, { line, ...details });
      if (this.phone.actAsFarEnd(id, details) === undefined) this.write(step);
    });
  }

  /** Adds a step that the caller has worded. `deed` does to the phone what the step says. */
  add(step: string, deed?: () => void | Promise<void>): Promise<void> {
    return this.inTurn(() => {
      this.write(step);
      return deed?.();
    });
  }

  async finish(): Promise<string[]> {
    await this.inTurn(() => {
      this.endGesture();
    });
    this.dispose();
    return [...this.script.steps];
  }

  dispose(): void {
    for (const stop of this.stopListening) stop();
  }

  private inTurn(act: () => void | Promise<void>): Promise<void> {
    const done = this.turn.then(async () => {
      await this.phone.settled();
      this.noteWait();
      this.isActing = true;
      try {
        await act();
      } finally {
        await this.conclude();
      }
    });
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async conclude(): Promise<void> {
    await this.phone.settled();
    this.isActing = false;
    const now = observe(this.phone);
    if (hasMovedOn(this.seen, now)) {
      if (now.page !== this.seen.page && now.screen.view === 'browser') this.script.dropDetour();
      this.noteArrival(now);
    }
    this.script.keepDetour();
    this.onStep();
  }

  /** A wait matters when the phone has moved on by itself. */
  private noteWait(): void {
    const now = observe(this.phone);
    if (!hasMovedOn(this.seen, now)) return;
    this.endGesture();
    this.script.wait(this.phone.clock.now() - this.movedAt);
    this.noteArrival(now);
  }

  private noteArrival(now: Observation): void {
    this.write(...expectationsFor(this.seen, now));
    this.seen = now;
    this.movedAt = this.phone.clock.now();
  }

  private notePress(key: KeyName): void {
    const { phone } = this;
    const { group, number = 0 } = findKey(key)?.numbered ?? {};
    const digit = dialPadCharacter(key);
    const isEditing = phone.page?.view.caret !== undefined;
    const label = group === 'SoftKey' ? phone.softKeyLabels[number - 1] : undefined;
    const steersEntry = CARET_KEYS.includes(key) || ENTRY_MODE_LABEL.test(label ?? '');
    const edits = digit !== undefined || key === 'Backspace' || (isEditing && steersEntry);
    if (edits && this.noteEdit()) return;
    if (digit !== undefined && !phone.page) this.noteDialling(digit);
    else if (key === 'ArrowUp' || key === 'ArrowDown')
      this.continued(ArrowGesture, () => new ArrowGesture(phone)).keys.push(key);
    else if (key === 'Select' && !focusedField(phone)) this.noteChoice(followStep(phone));
    else if (group === 'SoftKey') this.noteSoftKey(key, number - 1);
    else this.write(pressStep(key));
  }

  /** Returns false when the focus is not on a text field. */
  private noteEdit(): boolean {
    const { phone, gesture } = this;
    const [page, field] = [phone.page, focusedField(phone)];
    if (!page || !field) return false;
    if (gesture instanceof ArrowGesture && gesture.isDirect() && page.view.caret !== undefined) {
      const step = followStep(phone);
      if (step) this.noteChoice(step);
    }
    this.continued(TypingGesture, () => new TypingGesture(page, field));
    return true;
  }

  private noteDialling(digits: string): void {
    this.continued(Dialling, () => new Dialling()).digits += digits;
  }

  private noteChoice(step: string | undefined): void {
    const { gesture } = this;
    if (step && gesture instanceof ArrowGesture) {
      this.gesture = undefined;
      if (!gesture.isDirect()) this.script.addDetour(gesture.steps());
    }
    this.write(step ?? pressStep('Select'));
  }

  private noteSoftKey(key: KeyName, index: number): void {
    const softkeys = this.phone.softKeyLabels;
    const label = softkeys[index] ?? '';
    if (this.phone.hasMoreSoftKeys && index === softkeys.length - 1) {
      this.continued(Paging, () => new Paging()).pass(softkeys);
    } else if (isNameable(softkeys, index)) {
      if (this.gesture instanceof Paging && !this.gesture.hasPassed(label)) this.gesture = undefined;
      this.write(wordsStep('softkey', label));
    } else this.write(pressStep(key));
  }

  /** The gesture that is going on if it is of this kind, or else a new one. */
  private continued<G extends Gesture>(kind: abstract new (...args: never[]) => G, start: () => G): G {
    if (this.gesture instanceof kind) return this.gesture;
    this.endGesture();
    return (this.gesture = start());
  }

  private write(...steps: string[]): void {
    this.endGesture();
    this.script.add(steps);
  }

  private endGesture(): void {
    const { gesture } = this;
    this.gesture = undefined;
    if (gesture instanceof TypingGesture && gesture.field.kind === 'password')
      this.script.conceal(gesture.value);
    this.script.add(gesture?.steps() ?? []);
  }
}
