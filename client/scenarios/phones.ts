import { withOneLine, type Phone } from '../../core/phone';
import { desksOf, type Scenario } from '../../core/scenario';
import type { Listener } from '../../network/listener';
import { startPhoneServer } from '../../network/phone-server';
import { requireTrust } from '../base/trust';
import type { PreviewSession } from '../preview/session';

/** Reboots the panel's phone with the scenario's parameters, and gives it the neighbours that the scenario names. */
export async function setUpPhones({ phone: first, office }: PreviewSession, scenario: Scenario) {
  const own = scenario.parameters.map(({ name, value }) => [name, value] as const);
  const shared = { parameters: new Map([...first.settings.values, ...own]) };
  const phones: Phone[] = [];
  const servers: Listener[] = [];
  if (scenario.extensions.length > 0) for (const { id } of office.neighbours) office.remove(id);
  try {
    for (const { extension, ip, port } of desksOf(scenario)) {
      const phone = phones.length === 0 ? first : office.add(extension).phone;
      phone.reboot((extension ? withOneLine(shared, extension) : shared).parameters);
      phones.push(phone);
      if (port === undefined) continue;
      requireTrust();
      servers.push(await startPhoneServer(phone, { address: ip, port }));
    }
  } catch (error) {
    await Promise.all(servers.map((server) => server.close()));
    throw error;
  }
  return { phones, servers };
}
