import assert from 'node:assert/strict';
import fc from 'fast-check';
import { STEPS } from '../../../core/scenario/steps/step';
import { DIRECTIVES, parseScenario } from '../../../core/scenario/parse';
import { fuzzParameters } from '../../support/fuzz';

describe('parseScenario', () => {
  it('reads the header, and keeps a # within a step', () => {
    const text = '# a\nmodels IP 650, 331 duo\nfirmware 4.0\nset reg.1.label = A=B\n\n  type 12# \n';
    const { models, firmware, parameters, steps, problems } = parseScenario(text);
    assert.deepEqual([models, firmware, problems], [['650', '331', 'duo'], '4.0', []]);
    assert.deepEqual(
      parameters.map(({ name, value }) => [name, value]),
      [['reg.1.label', 'A=B']],
    );
    assert.deepEqual(
      steps.map(({ line, start, end }) => [line, text.slice(start, end)]),
      [[6, 'type 12#']],
    );
  });

  for (const [text, message] of [
    ['# nothing', /no steps/],
    ['answer\nmodels 650', /before the first step/],
    ['models 651', /Unknown model/],
    ['firmware 5', /Unknown firmware/],
    ['set mb.limits.node=5', /Did you mean "mb.limits.nodes"/],
    ['push data priority=critcal x', /Did you mean "critical"/],
    ['push data priority=high', /needs MARKUP/],
    ['expect screenshot ../a', /Name a screenshot/],
    ['expect request PUT a', /GET, POST/],
    ['expect poll CallState', /and then its value/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => {
      const { problems } = parseScenario(text);
      assert.equal(problems.length, 1);
      assert.match(problems[0].message, message);
    });
  }

  it('makes each line one step or one problem at its own place, whatever it holds', () => {
    const argument = fc.oneof(
      fc.string({ unit: 'binary' }).map((text) => text.replace(/[\r\n]/g, '')),
      fc.constantFrom('', '1', '"', 'call', 'priority=', 'GET a', 'a=%', 'constructor'),
    );
    const line = fc
      .tuple(fc.constantFrom('x', ...STEPS.map(({ name }) => name)), argument)
      .map((parts) => parts.join(' ').trim());
    const property = fc.property(
      fc.array(line, { minLength: 1 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      (lines, end) => {
        const text = lines.map((each) => `\t${each} ${end}# note${end}`).join('');
        const { steps, problems } = parseScenario(text);
        const places = [...steps, ...problems].sort((a, b) => a.line - b.line);
        assert.deepEqual(
          places.map((place) => [place.line, text.slice(place.start, place.end)]),
          lines.map((each, index) => [index * 2 + 1, each]),
        );
      },
    );
    fc.assert(property, fuzzParameters());
  });

  it('never throws on a header', () => {
    const names = fc.constantFrom(...DIRECTIVES.map(({ name }) => name));
    const property = fc.property(names, fc.string(), (name, argument) => {
      assert.equal(parseScenario(`${name} ${argument}\nanswer`).steps.length, 1);
    });
    fc.assert(property, fuzzParameters());
  });
});
