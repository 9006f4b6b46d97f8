import { SIMULATOR_LOGIN, simulatorValues } from '../../../core/config/settings';
import { resolveTarget } from '../../../core/facts/target';
import { Phone } from '../../../core/phone/phone';
import { systemClock } from '../../../network/clock';
import { PhoneClient } from '../../../network/phone-client';
import { startPhoneServer } from '../../../network/phone-server';
import { startReportListener } from '../../../network/remote/report-listener';
import { HttpTransport } from '../../../network/transport';
import { reportingValues } from '../../support/reporting';

/** Whole simulated phones, listeners and clients, which end with each test of the suite that calls it. */
export function useFleet() {
  const open = [];
  const keep = (item) => (open.push(item), item);
  afterEach(() => Promise.all(open.splice(0).map((item) => item.close())));
  return {
    async phone({ firmware = '3.1', reportTo = '', serial, ...options } = {}) {
      const target = resolveTarget('650', firmware);
      const parameters = new Map([...simulatorValues(target.firmware), ...reportingValues(reportTo)]);
      const transport = keep(new HttpTransport());
      const phone = new Phone({ target, parameters, transport, clock: systemClock, serial });
      keep({ close: () => phone.dispose() });
      return { phone, ...keep(await startPhoneServer(phone, options)) };
    },
    listener: async (options) => keep(await startReportListener(options)),
    client: (address, access = {}, transport = keep(new HttpTransport())) =>
      new PhoneClient(transport, { address, ...SIMULATOR_LOGIN, ...access }),
  };
}
