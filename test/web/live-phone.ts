import { resolveTarget } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import { parseStep, runStep } from '../../core/scenario/steps/step';
import { VirtualClock } from '../../core/phone/virtual-clock';
import { HttpTransport } from '../../network/transport';

/** Makes phones that use real sockets and virtual time, and disposes of them after each test. */
export function useLivePhones() {
  const phones = [];
  afterEach(() => {
    for (const phone of phones.splice(0)) phone.dispose();
  });
  return (site, { model = '650', firmware, set = {}, certificates, clock = new VirtualClock() } = {}) => {
    const phone = new Phone({
      target: resolveTarget(model, firmware),
      parameters: new Map(Object.entries(set)),
      transport: new HttpTransport({ certificates }),
      clock,
    });
    phones.push(phone);
    const resolveUrl = (text) => new URL(text, site).href;
    return {
      phone,
      clock,
      cause: () => phone.page.page.failure,
      log: () => phone.logEntries.map(({ message }) => message).join('\n'),
      exchanges: () => phone.logEntries.flatMap((entry) => entry.exchange ?? []),
      async run(...steps) {
        for (const step of steps) await runStep(phone, parseStep(step), { resolveUrl });
        await phone.settled();
        return phone.screen();
      },
    };
  };
}
