import assert from 'node:assert/strict';
import { RULES, TOPICS } from '../../../core/checks/rules';
import { describeField, fieldFiles, readField } from '../../support/field';
import { findingsOf, page } from './helpers';

describe('checkDocument', () => {
  it('gives each rule one kebab-case id', () => {
    const ids = TOPICS.flatMap(({ rules }) => Object.keys(rules));
    assert.deepEqual(ids, [...RULES.keys()]);
    for (const id of ids) assert.match(id, /^[a-z]+(-[a-z]+)+$/);
  });

  it('lets the context change or silence a rule', () => {
    const severities = { 'unsupported-element': 'error', 'ignored-element': 'off' };
    const findings = findingsOf(page('<div/><span/>'), { severities });
    assert.deepEqual(
      findings.map(({ rule, severity }) => [rule, severity]),
      [['unsupported-element', 'error']],
    );
  });
});

describeField('checks on deployed pages', () => {
  const FIRST_ERROR = {
    'gs3-main-raw-ampersand.html': 'raw-ampersand',
    'ip450-weather-deg-entity.html': 'undefined-entity',
    'vvx-webkit-idle.html': 'unclosed-element',
  };
  for (const name of fieldFiles('pages')) {
    it(name, () => {
      const findings = findingsOf(readField('pages', name));
      if (FIRST_ERROR[name]) {
        assert.equal(findings[0].rule, FIRST_ERROR[name]);
        assert.match(findings[0].message, /XML Error \(\d+,\d+\)/);
      } else {
        const loud = findings.filter(({ severity }) => severity !== 'hint');
        assert.deepEqual(loud, []);
      }
    });
  }
});
