import assert from 'node:assert/strict';
import bmp from 'bmp-js';
import { allFindingsOf, APP_URL, itFinds, on, page } from '../helpers';

const idleOn = (...targets) => ({ ...on(...targets), idle: true, url: `${APP_URL}idle.xhtml` });
const lines = (count) => page(Array.from({ length: count }, (_, index) => `<p>L${index + 1}</p>`).join(''));
const clipped = async (text, context, files = {}) =>
  (await allFindingsOf(text, context, files)).filter(({ rule }) => rule === 'idle-page-clipped');
const marks = (findings) => findings.map(({ marked }) => marked);

describe('idle page rules', () => {
  itFinds([
    ['<«a» href="a">a</a><«input» name="b"/>', 'idle-page-input idle-page-input', { idle: true }],
    ['<input type="hidden" name="b"/>', '', { idle: true }],
  ]);

  it('marks the first line that each window cuts', async () => {
    assert.deepEqual(await clipped(lines(6), idleOn('650')), []);
    const findings = await clipped(lines(7), idleOn('650', '550', '430'));
    assert.deepEqual(marks(findings), ['L3', 'L7']);
    assert.match(findings[1].message, /IP 650 \(213x103 on 3\.1\) and the SoundPoint IP 550/);
  });

  it('follows the firmware', async () => {
    assert.deepEqual(await clipped(lines(3), idleOn('6000@3.1')), []);
    assert.deepEqual(marks(await clipped(lines(3), idleOn('6000@4.0'))), ['L3']);
  });

  it('gives local images their room', async () => {
    const files = { 'a.bmp': bmp.encode({ width: 8, height: 100, data: Buffer.alloc(3200) }).data };
    const text = page('<img src="a.bmp"/><p>below</p>');
    assert.deepEqual(marks(await clipped(text, idleOn('650'), files)), ['below']);
    assert.deepEqual(await clipped(text, idleOn('650'), { 'a.bmp': 'no picture' }), []);
  });

  it('lets a page of the main browser scroll', async () => {
    assert.deepEqual(await clipped(lines(30), on('650')), []);
  });
});
