import { SIMULATOR_LOGIN } from '../../core/config';
import { screenLines, type Screen } from '../../core/phone';
import { PUSH_PATH } from '../../core/protocol';
import type { SimulatedPhone } from '../../network/setup/simulated-phones';
import type { Terminal } from '../terminal';
import type { SimulationFlags } from './command';

/** Between double quotes, it means the same in every common shell. */
const GREETING = "<PolycomIPPhone><Data priority='critical'>Hello</Data></PolycomIPPhone>";

/** Prints what the phones do, as text or as JSON lines. */
export class SimulationOutput {
  constructor(
    private readonly options: SimulationFlags,
    private readonly terminal: Terminal,
  ) {}

  /** All addresses come first, so that a program can read them before anything else. */
  follow(phones: readonly SimulatedPhone[]): void {
    for (const simulated of phones) this.announce(simulated);
    if (phones[0]) this.explainLogin(phones[0]);
    for (const simulated of phones) this.watch(simulated);
  }

  /** Without a phone, the problem is with the line itself. */
  stepFailed(message: string, simulated?: SimulatedPhone): void {
    this.terminal.tell(
      `error: ${simulated && this.options.count ? `${this.name(simulated)}: ` : ''}${message}`,
    );
    if (this.options.json) this.printJson('log', simulated, { message });
  }

  private announce(simulated: SimulatedPhone): void {
    const { url, secureUrl } = simulated.server;
    const { model, firmware } = simulated.phone.target;
    const addresses = secureUrl === undefined ? url : `${url} and ${secureUrl}`;
    if (this.options.json) this.printJson('listening', simulated, { url, secureUrl });
    else
      this.terminal.print([
        `${this.name(simulated)}: ${model.name}, firmware ${firmware.id}, at ${addresses}`,
      ]);
  }

  private explainLogin({ phone: { settings, target }, server }: SimulatedPhone): void {
    const user = settings.text('apps.push.username');
    const password = settings.text('apps.push.password');
    if (!target.model.xmlApi) {
      this.terminal.warn(`The ${target.model.name} takes no pushes or polls.`);
    } else if (!user || !password) {
      this.terminal.warn('Push is off until apps.push.username and apps.push.password are set.');
    } else if (user === SIMULATOR_LOGIN.user && password === SIMULATOR_LOGIN.password) {
      const needsHttps = settings.flag('apps.push.secureTunnelRequired') && server.secureUrl !== undefined;
      const address = needsHttps ? `--insecure ${server.secureUrl}` : server.url;
      this.terminal.tell(`Log in as ${user} with the password ${password}. Try:`);
      this.terminal.tell(`  curl --digest -u ${user}:${password} -d "${GREETING}" ${address}${PUSH_PATH}`);
    } else {
      this.terminal.tell(`Log in as ${user} with the password in apps.push.password.`);
    }
  }

  private watch(simulated: SimulatedPhone): void {
    const { phone } = simulated;
    let shown = JSON.stringify(simulated.firstScreen);
    const showChange = (): void => {
      const screen = phone.screen();
      const current = JSON.stringify(screen);
      if (current !== shown) this.show(simulated, screen);
      shown = current;
    };
    const log = ({ message }: { readonly message: string }): void => {
      if (this.options.json) this.printJson('log', simulated, { message });
      else this.terminal.tell(`${this.name(simulated)}: ${message}`);
    };
    phone.logEntries.forEach(log);
    showChange();
    phone.onLog(log);
    phone.onChange(showChange);
  }

  private show(simulated: SimulatedPhone, screen: Screen): void {
    const heading = `--- ${this.name(simulated)}, ${screen.view} screen ---`;
    if (this.options.json) this.printJson('screen', simulated, screen);
    else this.terminal.print([heading, ...screenLines(screen)]);
  }

  private printJson(type: string, simulated: SimulatedPhone | undefined, fields: object): void {
    const phone = this.options.count === undefined ? undefined : simulated?.number;
    this.terminal.print([JSON.stringify({ type, phone, ...fields })]);
  }

  private name({ number }: SimulatedPhone): string {
    return this.options.count === undefined ? 'phone' : `phone ${number}`;
  }
}
