import { Settings } from '../../../../core/config/settings';
import { FIRMWARE } from '../../../../core/facts/firmware';
import { itFinds, itFixes, on } from '../helpers';

const link = (href) => `<a href="${href}">a</a>`;
const configured = (values) => ({ settings: new Settings(FIRMWARE['3.1'], new Map(Object.entries(values))) });

describe('URI rules', () => {
  itFinds([
    [['key:dialpad1', 'Tel:1;Line2', 'tel://1', 'Play:a.wav', 'next.php'].map(link).join(''), ''],
    [link('«Key:Nothing»'), 'invalid-uri', on('650@3.1', '650@4.0')],
    [link('«Key:Redial»'), 'uri-firmware', on('650@4.0', '550@3.3')],
    [link('Key:Redial'), '', on('650@4.0')],
    [link('«SoftKey:Home»'), 'undocumented-uri'],
    ['<softkey index="1" action="«Tel:1»"/>', 'undocumented-uri'],
    [link('«Key:SoftKey5»'), 'uri-no-effect', on('650@4.0')],
    [link('«Key:MicMute»'), 'uri-spelling'],
    [link('Key:MicMute'), '', on('650@3.1', '650@4.0')],
    [link('«Play:a.wav»'), 'uri-needs-parameter', configured({})],
    [link('Play:a.wav'), '', configured({ 'apps.push.serverRootURL': 'http://a.example' })],
    [link('«Key:Line1»') + link('tel://1'), 'no-xml-api', on('600', '650')],
    ['<«softkey» index="1" action="SoftKey:Back"/>', 'no-xml-api', on('601')],
  ]);
  itFixes([
    [link('Key:Dailpad1'), link('Key:DialPad1')],
    [link('Tel:1;line2'), link('Tel:1;Line2')],
    [link('Key:Mute'), link('Key:MicMute'), on('650@4.0')],
    [link('SoftKey:Fetch:a?b&amp;c'), link('SoftKey:Fetch;a?b&amp;c'), on('650@4.0')],
  ]);
});
