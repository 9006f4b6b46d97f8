import { describeDefault, describeValues } from '../../core/config/describe';
import { PARAMETERS } from '../../core/facts/parameters';
import type { Generator } from '../lib/generated';
import { code, page, table } from '../lib/markdown';

const MANUAL = `
The editor and \`microbrowser lint\` check the \`mb.*\` and \`apps.*\` parameters of a phone's \`.cfg\` files, on whatever
element they stand. Other parameters are left alone. The editor also completes names and values, and a hover gives a
parameter's meaning, values and default, and the file whose value wins. No message or hover shows a password.
[Rules](rules.md#configuration) lists the checks, and [\`microbrowser config\`](cli.md#config) writes or explains a file.

\`\`\`xml
<sip>
  <microbrowser>
    <main mb.main.home="http://192.0.2.10/menu"/>
  </microbrowser>
  <applications>
    <push apps.push.messageType="3" apps.push.username="app" apps.push.password="change-me"/>
  </applications>
</sip>
\`\`\`

## Master files

A phone reads the files in its master file's \`CONFIG_FILES\` from left to right, and the first value found wins. So list
your file before \`sip.cfg\`, which sets nearly everything:

\`\`\`xml
<APPLICATION APP_FILE_PATH="sip.ld" CONFIG_FILES="app.cfg, phone1.cfg, sip.cfg"/>
\`\`\`

A model's own list, such as \`CONFIG_FILES_SPIP650\`, replaces the general one. Listed files are read from the master
file's folder. One that is missing, malformed or a URL is left out, and never downloaded; the emulated phone warns of
it, but no rule does. Settings made on the phone itself beat all files, and cannot be seen from here.

To check a file, master files are looked for in its folder and the one above, among at most 40 \`.cfg\` files of each,
starting with the phone's own and \`000000000000.cfg\`. When one lists the file, shadowed values and missing partners
are judged on the whole list, as saved on disk.

## Firmware

A file is checked for the firmware of your [targets](project-file.md). A \`<polycomConfig>\` root belongs to 3.3 and
later, so older targets do not count for such a file. If that leaves none, it is checked for 4.0.
`;

export const generator: Generator = {
  file: 'docs/configuration.md',
  content: () =>
    page('Phone configuration', 'scripts/generators/parameters.ts and core/facts/parameters.ts', [
      MANUAL.trim(),
      '## Parameters',
      'A blank value selects the default. Those outside `mb.*` and `apps.*` are completed and explained, but not checked.',
      table(PARAMETERS, {
        Parameter: ({ name }) => code(name),
        From: ({ since }) => since,
        Values: describeValues,
        Default: describeDefault,
        Meaning: ({ description }) => description,
      }),
    ]),
};
