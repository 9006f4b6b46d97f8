import { resolveUrl } from '../../base/urls';
import { addressesOf } from '../../documents/references';
import type { Rule, Topic } from '../topic';

const RULES = {
  'dead-link': {
    severity: 'error',
    doc: 'A link, Fetch key or `Refresh` header leads to an address that answers with an error, or not at all. Only [checking a running app](crawl.md) finds this.',
    example: {
      bad: '<a href="person?id=7">Ada</a>',
      good: '<a href="person?id=8">Ada</a>',
      failures: { 'person?id=7': 'The server answered 500 Internal Server Error.' },
      note: 'The app fails on record 7.',
    },
  },
  'dead-image': {
    severity: 'error',
    doc: 'The address of an image answers with an error, or not at all. Only [checking a running app](crawl.md) finds this.',
    example: {
      bad: '<img src="photo?id=7"/>',
      good: '<img src="photo?id=8"/>',
      failures: { 'photo?id=7': 'The server answered 404 Not Found.' },
      note: 'The app has no photo for record 7.',
    },
  },
} satisfies Record<string, Rule>;

const TOP = { start: 0, end: 0 };

export const RUNNING_APP: Topic<keyof typeof RULES> = {
  title: 'A running app',
  rules: RULES,
  inspectAsync({ document, context: { crawl, url: base }, report }) {
    const refreshFailure = crawl?.refreshUrl && crawl.failureOf(crawl.refreshUrl, 'page');
    if (refreshFailure) report('dead-link', TOP, `The Refresh header leads nowhere. ${refreshFailure}`);
    for (const reference of crawl ? addressesOf(document) : []) {
      const { role, address } = reference;
      const url = resolveUrl(address, base)?.href;
      const failure = url && role !== 'form' && crawl?.failureOf(url, role);
      if (failure) report(role === 'image' ? 'dead-image' : 'dead-link', reference, failure);
    }
    return Promise.resolve();
  },
};
