import manifest from '../../package.json';
import type { Generator } from '../lib/generated';
import { code, page, table } from '../lib/markdown';

const { commands, menus, keybindings, configuration } = manifest.contributes;

const MENU_NAMES: Readonly<Record<Exclude<keyof typeof menus, 'commandPalette'>, string>> = {
  'editor/title': 'Title bar',
  'editor/context': 'Context menu',
  'explorer/context': 'Explorer',
  'file/newFile': 'New File',
};

const shortcut = (keys: string): string => code(keys.replace(/\b\w/g, (letter) => letter.toUpperCase()));

function placesOf(id: string): string[] {
  const isIt = ({ command }: { command: string }): boolean => command === id;
  const items = new Map(Object.entries(menus));
  return [
    ...Object.entries(MENU_NAMES).flatMap(([menu, name]) => (items.get(menu)?.some(isIt) ? name : [])),
    ...keybindings.filter(isIt).map(({ key, mac }) => `${shortcut(key)} (macOS: ${shortcut(mac)})`),
  ];
}

interface Setting {
  readonly default: unknown;
  readonly description?: string;
  readonly markdownDescription?: string;
}

/** Links that run a command work only in the editor's own settings page. */
const COMMAND_LINK = / \[[^\]]*\]\(command:[^)]*\)\./g;

function settingEntry([name, setting]: [string, Setting]): string {
  const meaning = (setting.markdownDescription ?? setting.description ?? '').replace(COMMAND_LINK, '');
  return `- ${code(name)}, by default ${code(JSON.stringify(setting.default))}. ${meaning}`;
}

export const generator: Generator = {
  file: 'docs/commands.md',
  content: () =>
    page('Commands and settings', 'package.json', [
      '## Commands',
      'The Command Palette lists them under **Microbrowser**, when they apply to the open file and phone. If they ' +
        'are missing for one of your pages, run **Treat as Phone Page**.',
      table(commands, {
        Command: ({ title }) => title,
        Id: ({ command }) => code(command),
        'Also in': ({ command }) => placesOf(command).join(', '),
      }),
      '## Settings',
      Object.entries<Setting>(configuration.properties).map(settingEntry).join('\n'),
    ]),
};
