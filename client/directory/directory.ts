import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { InputError, Listeners, messageOf } from '../../core/base';
import { findModel, FIRMWARE } from '../../core/facts';
import type { Project } from '../../core/project';
import { parsePhoneAddress } from '../../network/phone-address';
import type { GroupForm, GroupRow, PhoneForm } from '../../webview/console/messages';
import { isText, listOf, oneOf, recordOf, StoredList, type Memory } from '../base/stored-list';
import { simulatedPhone, type KnownPhone, type Recipients } from './known-phone';

export type ProjectPhones = Pick<Project, 'url' | 'phones' | 'groups'>;

/** What is known about an address, whoever lists it. A blank stands for what is not known. */
interface Facts {
  readonly address: string;
  readonly model: string;
  readonly firmware: string;
  readonly fingerprint: string;
  readonly allowTls1?: boolean;
}

/** What the project files hold. */
interface Listed {
  readonly phones: KnownPhone[];
  readonly groups: GroupRow[];
  readonly problems: string[];
}

type SimulatedPhone = Pick<KnownPhone, 'id' | 'name' | 'address' | 'model' | 'firmware'>;

/** The panel's phone is listed before it is open, since a push opens it. */
const CLOSED: SimulatedPhone = { ...simulatedPhone(1), address: '' };

const isPhone = recordOf({ id: isText, name: isText, address: isText, user: isText, pollUser: isText });
const isGroup = recordOf({ id: isText, name: isText, members: listOf(isText) });
const isFacts = recordOf<Facts>({
  address: isText,
  model: isText,
  firmware: isText,
  fingerprint: isText,
  allowTls1: oneOf([true, false, undefined]),
});

/** Every phone and group that can be pushed to: the panel's, the saved ones, and those of project files. */
export class Directory {
  readonly changes = new Listeners();
  private readonly savedPhones;
  private readonly savedGroups;
  private readonly facts;
  private simulated: readonly SimulatedPhone[] = [CLOSED];
  private listed: Listed = { phones: [], groups: [], problems: [] };

  constructor(memory: Memory) {
    this.savedPhones = new StoredList(memory, { key: 'phones', name: 'saved phones', isItem: isPhone });
    this.savedGroups = new StoredList(memory, { key: 'groups', name: 'saved groups', isItem: isGroup });
    this.facts = new StoredList(memory, { key: 'phoneFacts', name: 'details of phones', isItem: isFacts });
  }

  get phones(): KnownPhone[] {
    const facts = new Map(this.facts.items.map((known) => [known.address, known]));
    const saved = this.savedPhones.items.map((phone): KnownPhone => ({ ...phone, origin: 'saved' }));
    return [
      ...this.simulated.map((phone): KnownPhone => ({
        ...phone,
        origin: 'simulated',
        user: '',
        pollUser: '',
      })),
      ...[...saved, ...this.listed.phones].map((phone) => withFacts(phone, facts.get(phone.address))),
    ];
  }

  get groups(): GroupRow[] {
    const saved = this.savedGroups.items.map((group): GroupRow => ({ ...group, origin: 'saved' }));
    return [...saved, ...this.listed.groups];
  }

  get problems(): string[] {
    const stores = [this.savedPhones, this.savedGroups, this.facts];
    const ids = new Set(this.phones.map(({ id }) => id));
    const incomplete = this.savedGroups.items
      .filter(({ members }) => members.some((member) => !ids.has(member)))
      .map(
        ({ name }) => `The group "${name}" has phones that no project here lists. A push leaves them out.`,
      );
    return [...stores.flatMap(({ problem }) => problem ?? []), ...this.listed.problems, ...incomplete];
  }

  /** A phone that a group lists under two names gets a push once, since a push may dial. */
  find(id: string): Recipients | undefined {
    const phones = new Map(this.phones.map((phone) => [phone.id, phone]));
    const phone = phones.get(id);
    if (phone) return { id, name: phone.name, phones: [phone] };
    const group = this.groups.find((candidate) => candidate.id === id);
    if (!group) return undefined;
    const members = group.members.flatMap((member) => phones.get(member) ?? []);
    return { id, name: group.name, phones: [...new Map(members.map((one) => [one.address, one])).values()] };
  }

  setSimulated(open: readonly SimulatedPhone[]): void {
    const before = this.simulated;
    this.simulated = open.length > 0 ? open : [CLOSED];
    if (!isDeepStrictEqual(before, this.simulated)) this.changes.emit();
  }

  setProjects(projects: readonly ProjectPhones[], problems: readonly string[]): void {
    this.listed = { phones: [], groups: [], problems: [...problems] };
    for (const project of projects) this.addProject(project);
    this.changes.emit();
  }

  /** Resolves to the id. Rejects with an `InputError`. */
  async savePhone(form: PhoneForm, id = `phone:${randomUUID()}`): Promise<string> {
    const address = parsePhoneAddress(form.address);
    const name = this.freeName(form.name.trim() || new URL(address).host, id);
    const phone = { id, name, address, user: form.user.trim(), pollUser: form.pollUser.trim() };
    await this.savedPhones.change((phones) => including(phones, phone));
    this.changes.emit();
    return id;
  }

  async saveGroup({ name, members }: GroupForm, id = `group:${randomUUID()}`): Promise<string> {
    if (name.trim() === '') throw new InputError('Give the group a name.');
    if (members.length === 0) throw new InputError('Choose at least one phone for the group.');
    const group = { id, name: this.freeName(name.trim(), id), members };
    await this.savedGroups.change((groups) => including(groups, group));
    this.changes.emit();
    return id;
  }

  async remove(id: string): Promise<void> {
    if (this.savedPhones.items.some((phone) => phone.id === id)) {
      await this.savedPhones.change((phones) => phones.filter((phone) => phone.id !== id));
    }
    if (this.savedGroups.problem === undefined) {
      await this.savedGroups.change((groups) =>
        groups
          .filter((group) => group.id !== id)
          .map((group) => ({ ...group, members: group.members.filter((member) => member !== id) })),
      );
    }
    this.changes.emit();
  }

  /** A model or firmware that cannot be stored is only learnt again later, but a lost trust must be told. */
  async learn(address: string, news: Partial<Omit<Facts, 'address'>>): Promise<void> {
    if (this.facts.problem !== undefined && !news.fingerprint && !news.allowTls1) return;
    await this.facts.change((all) => {
      const known = all.find((facts) => facts.address === address);
      const facts = { address, model: '', firmware: '', fingerprint: '', ...known, ...news };
      return [...all.filter((other) => other !== known), facts];
    });
    this.changes.emit();
  }

  async forget(addresses: ReadonlySet<string>): Promise<void> {
    await this.facts.change((all) => all.filter(({ address }) => !addresses.has(address)));
    this.changes.emit();
  }

  private freeName(name: string, id: string): string {
    const saved = [...this.savedPhones.items, ...this.savedGroups.items];
    if (saved.some((other) => other.name === name && other.id !== id))
      throw new InputError(`There is already a phone or a group named "${name}". Choose another name.`);
    return name;
  }

  private addProject({ url, phones, groups }: ProjectPhones): void {
    const origin = 'project';
    const idOf = (name: string): string => `${url}#phone:${name}`;
    for (const [name, { user = '', pollUser = user, ...phone }] of phones) {
      try {
        const address = parsePhoneAddress(phone.address);
        this.listed.phones.push({ ...phone, id: idOf(name), origin, name, address, user, pollUser });
      } catch (error) {
        this.listed.problems.push(`The project's phone "${name}" is left out. ${messageOf(error)}`);
      }
    }
    for (const [name, members] of groups)
      this.listed.groups.push({ id: `${url}#group:${name}`, origin, name, members: members.map(idOf) });
  }
}

/** The model and firmware that a phone has reported replace those in the project file. */
function withFacts(phone: KnownPhone, facts: Facts | undefined): KnownPhone {
  if (!facts) return phone;
  return {
    ...phone,
    model: findModel(facts.model) ?? phone.model,
    firmware: Object.values(FIRMWARE).find(({ id }) => id === facts.firmware) ?? phone.firmware,
    fingerprint: facts.fingerprint || undefined,
    allowTls1: facts.allowTls1 ?? phone.allowTls1,
  };
}

function including<Item extends { readonly id: string }>(items: readonly Item[], item: Item): Item[] {
  const index = items.findIndex(({ id }) => id === item.id);
  return index < 0 ? [...items, item] : items.with(index, item);
}
