import { InputError } from '../../core/base';
import { CallExchange, withOneLine, type PhoneOptions } from '../../core/phone';
import { simulatedPhone } from '../directory/known-phone';
import { Simulator, type PortMemory } from './simulator';

/** Each has a screen in the panel. The command line runs thousands. */
const MOST_PHONES = 12;

/** What a phone that is added now would start with. */
interface PhoneTemplate {
  readonly options: Omit<PhoneOptions, 'transport' | 'clock'>;
  readonly certificates: readonly string[];
  /** The values of the user's configuration files. */
  readonly configured: ReadonlyMap<string, string> | undefined;
}

/** The panel's phone, and the further phones that it can call. */
export class Office {
  readonly first: Simulator;
  neighbours: readonly Simulator[] = [];
  private readonly exchange = new CallExchange();

  constructor(
    private readonly template: () => PhoneTemplate,
    ports: PortMemory,
    private readonly onChange: () => void,
  ) {
    this.first = this.start(template().options, ports);
  }

  get simulators(): Simulator[] {
    return [this.first, ...this.neighbours];
  }

  find(id: string): Simulator | undefined {
    return this.simulators.find((simulator) => simulator.id === id);
  }

  /** Without an extension, it takes the next free one after the first phone's. */
  add(extension = this.freeExtension()): Simulator {
    if (this.simulators.length >= MOST_PHONES)
      throw new InputError(
        `The panel holds ${MOST_PHONES} phones. For more, run "microbrowser phone --count".`,
      );
    let serial = 2;
    while (this.find(simulatedPhone(serial).id)) serial++;
    const { options } = this.template();
    const added = this.start({ ...withOneLine(options, extension), serial }, undefined);
    this.neighbours = [...this.neighbours, added];
    this.onChange();
    return added;
  }

  remove(id: string): void {
    void this.neighbours.find((simulator) => simulator.id === id)?.dispose();
    this.neighbours = this.neighbours.filter((simulator) => simulator.id !== id);
    this.onChange();
  }

  serveFrom(root: string | undefined): void {
    for (const simulator of this.simulators) simulator.serveFrom(root);
  }

  postPollsTo(listenerUrl: string | undefined): void {
    for (const simulator of this.simulators)
      simulator.postPollsTo(listenerUrl && `${listenerUrl}/${simulator.id}`);
  }

  dispose(): void {
    for (const simulator of this.simulators) void simulator.dispose();
  }

  private start(options: PhoneTemplate['options'], ports: PortMemory | undefined): Simulator {
    const { certificates, configured } = this.template();
    const simulator = new Simulator(
      { ...options, exchange: this.exchange },
      certificates,
      ports,
      this.onChange,
    );
    simulator.respect(configured);
    simulator.phone.onChange(this.onChange);
    return simulator;
  }

  private freeExtension(): string {
    const taken = this.simulators.flatMap(({ phone }) =>
      phone.telephone.lines.map(({ extension }) => extension),
    );
    let extension = /^\d{1,15}$/.test(taken[0] ?? '')
      ? Number(taken[0])
      : this.first.phone.identity.extension;
    // The first phone may become a model with more line keys, whose numbers count up from its first.
    do extension += 10;
    while (taken.includes(String(extension)));
    return String(extension);
  }
}
