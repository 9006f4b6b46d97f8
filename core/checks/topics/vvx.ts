import { attributeValue } from '../../markup/tree';
import type { Rule, Topic } from '../topic';

const RULES = {
  'vvx-soft-key': {
    severity: 'warning',
    doc: 'A VVX shows pages in a web browser, which has neither `<softkey>` nor `SoftKey:` URIs.',
    example: {
      model: 'vvx',
      bad: '<softkey index="1" label="Next" action="SoftKey:Fetch;http://192.0.2.10/next"/>',
      good: '<a href="http://192.0.2.10/next">Next</a>',
    },
  },
  'vvx-page': {
    severity: 'info',
    doc: 'With `vvx` as the only model, a page is not held to XML or to the rules of the microbrowser. Check it as you would any web page.',
    example: {
      model: 'vvx',
      bad: '<p>Lunch is here</p>',
      good: '<!-- microbrowser-disable-file vvx-page -->\n<p>Lunch is here</p>',
    },
  },
} satisfies Record<string, Rule>;

export const VVX_PAGES: Topic<keyof typeof RULES> = {
  title: 'VVX',
  rules: RULES,
  inspect({ context, report }) {
    if (context.targets.every(({ model }) => model.hasMicrobrowser)) return { names: [] };
    return {
      names: ['softkey', 'a'],
      element(element) {
        if (element.name === 'softkey')
          report('vvx-soft-key', element.startTag, 'A VVX ignores <softkey>. Give it a link or a button.');
        else if (/^\s*softkey:/i.test(attributeValue(element, 'href') ?? ''))
          report('vvx-soft-key', element.startTag, 'A VVX has no SoftKey: URIs. Link to the address itself.');
      },
    };
  },
};
