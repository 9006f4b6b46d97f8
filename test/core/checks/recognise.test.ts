import assert from 'node:assert/strict';
import { recognise } from '../../../core/checks/recognise';

describe('recognise', () => {
  for (const text of [
    '<html><softkey index="1"',
    "<a href='key:Messages'>a</a>",
    '<a href="Tel:12;Line2">a</a>',
    '<a href="Play:gong.wav">a</a>',
  ]) {
    it(`takes ${text} for a page`, () => assert.equal(recognise(text), 'page'));
  }

  for (const text of [
    '<!DOCTYPE html><html><a href="tel:+15550142">Call</a><a href="tel://1">Call</a></html>',
    '<html><code>&lt;softkey/&gt;</code><!-- <softkey/> --><script>"<softkey/>"</script></html>',
    '<html xmlns:h="http://xmlns.jcp.org/jsf/html"><softkey/></html>',
    '<html xmlns:epub="http://www.idpf.org/2007/ops"><a href="key:a">a</a></html>',
    '<PolycomIPPhone><Data><softkey/></Data></PolycomIPPhone>',
    '<site><softkey softkey.1.label="Park"/></site>',
    '<CiscoIPPhoneText><SoftKeyItem><URL>SoftKey:Exit</URL></SoftKeyItem></CiscoIPPhoneText>',
    '<AastraIPPhoneTextMenu><SoftKey index="1"><Label>a</Label></SoftKey></AastraIPPhoneTextMenu>',
    '<?xml version="1.0"?>\n<YealinkIPPhoneTextScreen><SoftKey index="1"/></YealinkIPPhoneTextScreen>',
  ]) {
    it(`leaves ${text} alone`, () => assert.equal(recognise(text), undefined));
  }
});
