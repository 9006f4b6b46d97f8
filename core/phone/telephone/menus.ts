import type { KeyName } from '../../facts/uris';
import type { PhoneContext } from '../context';
import type { CallListName } from './call-lists';
import type { Telephone } from './telephone';

interface MenuItem {
  readonly label: string;
  /** Gives the menu to go on to, if any. An item without it only informs. */
  readonly select?: () => Menu | undefined;
}

export interface Menu {
  readonly title: string;
  readonly items: () => readonly MenuItem[];
}

/** What menus show and act on. */
interface MenuHost {
  readonly context: PhoneContext;
  readonly telephone: Telephone;
  openApplications(): void;
  restart(): void;
}

function facts(title: string, labels: () => readonly string[]): Menu {
  return { title, items: () => labels().map((label) => ({ label })) };
}

function command(label: string, run: () => void): MenuItem {
  return {
    label,
    select: () => {
      run();
      return undefined;
    },
  };
}

function leadingTo(menu: Menu): MenuItem {
  return { label: menu.title, select: () => menu };
}

function callList({ telephone }: MenuHost, list: CallListName): Menu {
  const items = (): MenuItem[] => {
    const calls = telephone.lists.entries[list].map(({ name, number }) =>
      command(`${name} ${number}`.trim(), telephone.place.bind(telephone, { type: 'tel', number })),
    );
    return calls.length > 0 ? calls : [{ label: 'No calls' }];
  };
  return { title: `${list} Calls`, items };
}

function callLists(host: MenuHost): Menu {
  const lists = ['Missed', 'Received', 'Placed'] as const;
  return { title: 'Call Lists', items: () => lists.map((list) => leadingTo(callList(host, list))) };
}

function directories(host: MenuHost): Menu {
  const contacts = facts('Contacts', () => ['No contacts']);
  return { title: 'Directories', items: () => [callLists(host), contacts].map(leadingTo) };
}

function messages(): Menu {
  return facts('Messages', () => ['No messages']);
}

function settings(host: MenuHost): Menu {
  const { telephone } = host;
  const items = (): MenuItem[] => [
    command(`DND: ${telephone.doNotDisturb ? 'on' : 'off'}`, () => telephone.press('DoNotDisturb')),
    command('Restart Phone', host.restart.bind(host)),
  ];
  return { title: 'Settings', items };
}

function status({ context, telephone }: MenuHost): Menu {
  return facts('Status', () => [
    context.target.model.name,
    `SIP ${context.target.firmware.version}`,
    `MAC ${context.identity.mac}`,
    ...telephone.lines.map(({ extension }, index) => `Line ${index + 1}: ${extension}`),
  ]);
}

function mainMenu(host: MenuHost): Menu {
  const items = (): MenuItem[] => [
    command('Applications', host.openApplications.bind(host)),
    ...[directories, messages, settings, status].map((menu) => leadingTo(menu(host))),
  ];
  return { title: 'Menu', items };
}

/** These are the emulator's own, and much smaller than a phone's. */
export const MENUS: Partial<Record<KeyName, (host: MenuHost) => Menu>> = {
  Menu: mainMenu,
  Directories: directories,
  CallList: callLists,
  Messages: messages,
  Setup: settings,
  Status: status,
};
