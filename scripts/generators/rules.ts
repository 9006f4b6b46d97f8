import type { DocumentKind } from '../../core/documents/kinds';
import { RULES_PAGE } from '../../core/checks/rule-url';
import { TOPICS } from '../../core/checks/rules';
import type { Example, Rule, Topic } from '../../core/checks/topic';
import { resolveTarget } from '../../core/facts/target';
import { listOf } from '../../core/base/wording';
import type { Generator } from '../lib/generated';
import { code, page } from '../lib/markdown';

const LANGUAGES: Readonly<Record<DocumentKind, string>> = {
  page: 'xml',
  template: 'text',
  program: 'python',
  push: 'xml',
  'uri-list': 'text',
  config: 'xml',
  scenario: 'text',
};

const fenced = (language: string, text: string): string => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;

function conditions({ model, firmware, idle, parameters = {} }: Example): string {
  const settings = Object.entries(parameters).map(([name, value]) => code(`${name}="${value}"`));
  return [
    idle && 'as an idle page',
    model && `on the ${resolveTarget(model).model.name}`,
    firmware && `on firmware ${firmware}`,
    settings.length > 0 && `with ${listOf(settings, 'and')}`,
  ].reduce<string>((text, condition) => (condition ? `${text} ${condition}` : text), '');
}

function ruleSection([id, { severity, doc, example }]: [string, Rule]): string[] {
  const language = LANGUAGES[example.kind ?? 'page'];
  return [
    `### ${id}`,
    `**Default: ${severity}.** ${doc}`,
    `Reported${conditions(example)}:`,
    fenced(language, example.bad),
    'Instead:',
    fenced(language, example.good),
    ...(example.note ? [example.note] : []),
  ];
}

const topicSection = ({ title, rules }: Topic): string[] => [
  `## ${title}`,
  ...Object.entries(rules).flatMap(ruleSection),
];

function contentsEntry({ title, rules }: Topic): string {
  const links = Object.keys(rules).map((id) => `[${id}](#${id})`);
  return `- **${title}:** ${links.join(', ')}`;
}

const SEVERITIES = '{ "microbrowser.rules": { "unsupported-element": "off" } }';

const SILENCING = `<!-- microbrowser-disable-file ignored-attribute -->
<!-- microbrowser-disable-next-line unsupported-element, unsupported-css: also shown on the web -->
<div style="color: red">Full</div>
<i>Soon</i> <!-- microbrowser-disable-line unsupported-element -->`;

export const generator: Generator = {
  file: RULES_PAGE,
  content: () =>
    page('Rules', 'core/checks/topics', [
      'An **error** means that the phone shows an error, or that the feature cannot work. What the phone merely ' +
        'ignores is a **warning**, or a **hint** when a page normally does well without it. The rules rest on ' +
        'documentation and on apps in use; [none was tried on a real phone](fidelity.md). Most examples leave ' +
        'out the `<html>` around them.',
      TOPICS.map(contentsEntry).join('\n'),
      '## Changing and silencing rules',
      'Set a rule to `error`, `warning`, `info`, `hint` or `off` under `rules` in ' +
        '[microbrowser.json](project-file.md), or in the settings:',
      fenced('json', SEVERITIES),
      'An XML comment silences rules for a line or a file:',
      fenced('xml', SILENCING),
      'A comment that names no rule silences every rule. You may add a reason after a colon. XML allows no comment ' +
        'before `<?xml …?>` or inside a tag. For a tag that spans several lines, put a `-next-line` comment above ' +
        'its first line: the comment covers the whole tag. ' +
        'In a template, write [a comment of its own language](fixes.md#disable-comments).',
      '"Fix all" and `lint --fix` apply only the fixes that are certain. Those that you must judge, such as a ' +
        'likely spelling or a change from GET to POST, are offered one at a time. See [Fixes](fixes.md).',
      ...TOPICS.flatMap(topicSection),
    ]),
};
