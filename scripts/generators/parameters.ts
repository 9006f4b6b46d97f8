import { describeDefault, describeValues } from '../../core/config/describe';
import { PARAMETERS } from '../../core/facts/parameters';
import type { Generator } from '../lib/generated';
import { code, page, table } from '../lib/markdown';

const MANUAL = `
The editor and \`microbrowser lint\` check the \`mb.*\` and \`apps.*\` parameters of a phone's \`.cfg\` files, on
whatever element they are written. Other parameters are not checked. The editor also completes names and values. A hover
gives a parameter's meaning, values and default, and names the file from which the phone takes the value. No message or
hover shows a password. [Rules](rules.md#configuration) lists the checks, and [\`microbrowser config\`](cli.md#config)
writes or explains a file.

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

A master file, \`<MAC>.cfg\` or else \`000000000000.cfg\`, lists a phone's configuration files in \`CONFIG_FILES\`. The
phone reads them from left to right, and takes each parameter from the first file that sets it. So list your file before
\`sip.cfg\`, which sets nearly everything:

\`\`\`xml
<APPLICATION APP_FILE_PATH="sip.ld" CONFIG_FILES="app.cfg, phone1.cfg, sip.cfg"/>
\`\`\`

A model's own list, such as \`CONFIG_FILES_SPIP650\`, replaces the general one. Listed files are read from the master
file's folder. A listed file that is missing or malformed is skipped. So is a URL, unless the master file itself came
from [a provisioning server](provisioning.md). The emulated phone warns of a skipped file, but no rule reports it.
Settings made on the phone itself override all files, and these tools see them only on such a server.

To check a configuration file, the tools look for a master file that lists it. They search the file's folder and the one
above, and read at most 40 \`.cfg\` files in each. They start with the master file of the MAC address in the file's name,
if there is one, and with \`000000000000.cfg\`. If a master file lists the file, two checks use all the listed files, as
saved on disk: whether an earlier file overrides a value, and whether a parameter lacks another that it needs, as a push
user name needs a password.

## Model suffixes

From firmware 3.3, a parameter may end in a model, as \`mb.idleDisplay.home.SPIP650\` does. It beats the plain parameter on
that model, and other models ignore it.

## Firmware

A file is checked for the firmware of your [targets](project-file.md). A \`<polycomConfig>\` root belongs to 3.3 and
later, so a file with that root is not checked for older targets. If all your targets are older, it is checked for 4.0.
`;

export const generator: Generator = {
  file: 'docs/configuration.md',
  content: () =>
    page('Phone configuration', 'scripts/generators/parameters.ts and core/facts/parameters.ts', [
      MANUAL.trim(),
      '## Parameters',
      'A blank value selects the default. "From" is the first firmware that has the parameter. Parameters outside ' +
        '`mb.*` and `apps.*` are completed and explained, but not checked.',
      table(PARAMETERS, {
        Parameter: ({ name }) => code(name),
        From: ({ since }) => since,
        Values: describeValues,
        Default: describeDefault,
        Meaning: ({ description }) => description,
      }),
    ]),
};
