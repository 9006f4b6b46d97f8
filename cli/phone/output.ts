import { SIMULATOR_LOGIN } from '../../core/config';
import { screenLines, type Screen } from '../../core/phone';
import { PUSH_PATH } from '../../core/protocol';
import type { Terminal } from '../terminal';
import type { FleetOptions } from './command';
import type { SimulatedPhone } from './simulated-phones';

/** Between double quotes, it means the same in every common shell. */
const GREETING = "<PolycomIPPhone><Data priority='critical'>Hello</Data></PolycomIPPhone>";

/** Prints what the phones do, as text or as JSON lines. */
export class FleetOutput {
  constructor(
    private readonly options: FleetOptions,
    private readonly terminal: Terminal,
  ) {}

  /** All addresses come first, so that a program can read them before anything else. */
  follow(fleet: readonly SimulatedPhone[]): void {
    for (const member of fleet) this.announce(member);
    if (fleet[0]) this.explainLogin(fleet[0]);
    for (const member of fleet) this.watch(member);
  }

  /** Without a member, the problem is with the line itself. */
  stepFailed(message: string, member?: SimulatedPhone): void {
    this.terminal.tell(`error: ${member && this.options.count ? `${this.name(member)}: ` : ''}${message}`);
    if (this.options.json) this.printJson('log', member, { message });
  }

  private announce(member: SimulatedPhone): void {
    const { url, secureUrl } = member.server;
    const { model, firmware } = member.phone.target;
    const addresses = secureUrl === undefined ? url : `${url} and ${secureUrl}`;
    if (this.options.json) this.printJson('listening', member, { url, secureUrl });
    else
      this.terminal.print([`${this.name(member)}: ${model.name}, firmware ${firmware.id}, at ${addresses}`]);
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

  private watch(member: SimulatedPhone): void {
    const { phone } = member;
    let shown = JSON.stringify(member.firstScreen);
    const showChange = (): void => {
      const screen = phone.screen();
      const current = JSON.stringify(screen);
      if (current !== shown) this.show(member, screen);
      shown = current;
    };
    const log = ({ message }: { readonly message: string }): void => {
      if (this.options.json) this.printJson('log', member, { message });
      else this.terminal.tell(`${this.name(member)}: ${message}`);
    };
    phone.logEntries.forEach(log);
    showChange();
    phone.onLog(log);
    phone.onChange(showChange);
  }

  private show(member: SimulatedPhone, screen: Screen): void {
    const heading = `--- ${this.name(member)}, ${screen.view} screen ---`;
    if (this.options.json) this.printJson('screen', member, screen);
    else this.terminal.print([heading, ...screenLines(screen)]);
  }

  private printJson(type: string, member: SimulatedPhone | undefined, fields: object): void {
    const phone = this.options.count === undefined ? undefined : member?.number;
    this.terminal.print([JSON.stringify({ type, phone, ...fields })]);
  }

  private name({ number }: SimulatedPhone): string {
    return this.options.count === undefined ? 'phone' : `phone ${number}`;
  }
}
