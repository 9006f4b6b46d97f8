import type { Example, Inspection, Rule } from '../topic';

const file = (attributes: string): string => `<sip><app ${attributes}/></sip>`;

const example = (bad: string, good: string): Example => ({
  kind: 'config',
  bad: file(bad),
  good: file(good),
});

export const CONFIG_RULES = {
  'unknown-parameter': {
    severity: 'warning',
    doc: "A name that starts with `mb.` or `apps.` is no parameter that we know. The phone ignores names that it does not know, including some that Polycom's guide misprints.",
    example: example('mb.main.statusBar="1"', 'mb.main.statusbar="1"'),
  },
  'invalid-parameter-value': {
    severity: 'error',
    doc: 'An `mb.*` or `apps.*` parameter has a value that it cannot take. Blank is always allowed.',
    example: example('mb.main.statusbar="true"', 'mb.main.statusbar="1"'),
  },
  'later-parameter': {
    severity: 'warning',
    doc: 'A parameter, or its value, exists only on firmware later than a target has. A blank or default value is not reported.',
    example: example('mb.main.statusbar="1" apps.push.alertSound="1"', 'mb.main.statusbar="1"'),
  },
  'duplicate-parameter': {
    severity: 'warning',
    doc: 'A file sets a parameter twice. The first value probably wins, as it does between files.',
    example: {
      kind: 'config',
      bad: '<sip><a mb.main.statusbar="0"/><b mb.main.statusbar="1"/></sip>',
      good: '<sip><b mb.main.statusbar="1"/></sip>',
    },
  },
  'message-type-meaning': {
    severity: 'warning',
    doc: 'The values 1 to 3 of `apps.push.messageType` mean something else on firmware 4.0. There, 3 lets only high pushes through, and 5 lets all through.',
    example: {
      ...example(
        'apps.push.messageType="3" apps.push.username="app" apps.push.password="change-me"',
        'apps.push.messageType="5" apps.push.username="app" apps.push.password="change-me"',
      ),
      firmware: '4.0',
    },
  },
  'short-refresh': {
    severity: 'info',
    doc: 'The guide for 4.0 says that an `mb.idleDisplay.refresh` of 1 to 4 seconds acts as 5. The guide for 3.1 has no such limit, but the preview applies it on all firmware.',
    example: example('mb.idleDisplay.refresh="2"', 'mb.idleDisplay.refresh="5"'),
  },
  'relative-root-url': {
    severity: 'warning',
    doc: '`apps.push.serverRootURL` is not an absolute URL, so pushed URLs and `Play:` paths probably lead nowhere.',
    example: example('apps.push.serverRootURL="/app"', 'apps.push.serverRootURL="http://192.0.2.10/app"'),
  },
  'incomplete-push': {
    severity: 'warning',
    doc: 'Push needs a user name, a password and an `apps.push.messageType` other than the factory value 0. All the files that the master file lists count.',
    example: example(
      'apps.push.username="app" apps.push.password="change-me"',
      'apps.push.messageType="3" apps.push.username="app" apps.push.password="change-me"',
    ),
  },
  'incomplete-events': {
    severity: 'warning',
    doc: 'An event is switched on with no URL to post it to, or there is a URL and no event is switched on.',
    example: example(
      'apps.telNotification.onhookEvent="1"',
      'apps.telNotification.onhookEvent="1" apps.telNotification.URL="http://192.0.2.10/"',
    ),
  },
  'incomplete-polling': {
    severity: 'warning',
    doc: 'Polling needs a user name, a password and a URL for the results. On firmware 4.0, `apps.statePolling.responseMode="0"` can replace the URL.',
    example: example(
      'apps.statePolling.username="app" apps.statePolling.password="change-me"',
      'apps.statePolling.username="app" apps.statePolling.password="change-me" apps.statePolling.URL="http://192.0.2.10/"',
    ),
  },
  'shadowed-parameter': {
    severity: 'warning',
    doc: "A file that comes earlier in the master file's `CONFIG_FILES` gives the parameter another value, and the first value wins. Blank and default values are not reported: they are there to be overridden.",
    example: {
      ...example('mb.main.statusbar="1" mb.idleDisplay.refresh="30"', 'mb.main.statusbar="1"'),
      fileName: 'app.cfg',
      files: () => ({
        '000000000000.cfg': '<APPLICATION CONFIG_FILES="site.cfg, app.cfg"/>',
        'site.cfg': file('mb.idleDisplay.refresh="60"'),
      }),
      note: 'The master file lists `site.cfg` first, which sets `mb.idleDisplay.refresh="60"`.',
    },
  },
  'config-file-order': {
    severity: 'warning',
    doc: "A master file lists an app's settings after a file, usually `sip.cfg`, that holds the factory values of the same parameters. The first value wins.",
    example: {
      kind: 'config',
      bad: '<APPLICATION CONFIG_FILES="sip.cfg, app.cfg"/>',
      good: '<APPLICATION CONFIG_FILES="app.cfg, sip.cfg"/>',
      fileName: '000000000000.cfg',
      files: () => ({
        'sip.cfg': file('mb.main.home=""'),
        'app.cfg': file('mb.main.home="http://192.0.2.10/"'),
      }),
      note: '`app.cfg` sets `mb.main.home`, which is blank in `sip.cfg`.',
    },
  },
  'digit-map': {
    severity: 'warning',
    doc: 'A pattern of `dialplan.digitmap`, or its list of time-outs, has a mistake in its syntax. Numbers that the pattern was meant for are then dialled too early, too late or unchanged.',
    example: example('dialplan.digitmap="[2-9]11|R9Rxxx"', 'dialplan.digitmap="[2-9]11|R9RRxxx"'),
  },
  'master-file-limit': {
    severity: 'error',
    doc: 'A file name in a master file has more than 255 characters, or a `CONFIG_FILES` list more than 2047.',
    example: {
      kind: 'config',
      bad: '<APPLICATION CONFIG_FILES="\u2026.cfg"/>',
      good: '<APPLICATION CONFIG_FILES="app.cfg"/>',
      expand: (text) => text.replace('…', 'a'.repeat(300)),
      note: 'The `…` stands for 300 characters.',
    },
  },
} satisfies Record<string, Rule>;

export type ConfigRule = keyof typeof CONFIG_RULES;

export type ConfigInspection = Omit<Inspection<ConfigRule>, 'holes'>;
