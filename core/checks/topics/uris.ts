import { FIRMWARE, type Firmware } from '../../facts/firmware';
import type { ParameterName } from '../../facts/parameters';
import type { Fix } from '../../markup/document';
import { escapeXml } from '../../markup/escape';
import { attributeOf, type Span } from '../../markup/tree';
import {
  parseInternalUri,
  type InternalUri,
  type InvalidUri,
  type UriNote,
  type ValidUri,
} from '../../protocol/internal-uri';
import { placementWarning, type UriPlace } from '../../protocol/uri-use';
import { didYouMean } from '../../base/suggest';
import { guess, replacing } from '../finding';
import { apiFirmware, modelsWithoutApi } from '../targets';
import type { Inspection, Rule, Topic } from '../topic';

const RULES = {
  'invalid-uri': {
    severity: 'error',
    doc: 'The internal URI is misspelled or incomplete, so the link or key does nothing.',
    example: { bad: '<a href="Key:Mesages">Voicemail</a>', good: '<a href="Key:Messages">Voicemail</a>' },
  },
  'uri-firmware': {
    severity: 'error',
    doc: 'The internal URI needs later firmware than a target runs.',
    example: {
      bad: '<a href="Key:Redial">Ring again</a>',
      good: '<a href="tel://5550142">Ring again</a>',
      firmware: '3.1',
    },
  },
  'undocumented-uri': {
    severity: 'warning',
    doc: "The URI is valid, but not documented in this place for the target's firmware. The preview runs it; a phone may not.",
    example: {
      bad: '<softkey index="1" label="Line 1" action="Key:Line1"/>',
      good: '<a href="Key:Line1">Line 1</a>',
      firmware: '3.1',
    },
  },
  'uri-no-effect': {
    severity: 'warning',
    doc: 'The URI presses a key that these phones do not have.',
    example: {
      bad: '<a href="Key:SoftKey5">Last key</a>',
      good: '<a href="Key:SoftKey4">Last key</a>',
      firmware: '4.0',
    },
  },
  'uri-spelling': {
    severity: 'hint',
    doc: 'Some keys were renamed between releases, such as `Mute` and `MicMute`. The target documents the other name.',
    example: { bad: '<a href="Key:Mute">Mute</a>', good: '<a href="Key:MicMute">Mute</a>', firmware: '4.0' },
  },
  'uri-needs-parameter': {
    severity: 'warning',
    doc: "The URI depends on a parameter that the phone's configuration leaves blank.",
    example: {
      bad: '<softkey index="1" action="SoftKey:Home"/>',
      good: '<softkey index="1" label="Home" action="SoftKey:Fetch;http://apps.example.com/"/>',
      parameters: { 'mb.main.home': '' },
    },
  },
  'no-xml-api': {
    severity: 'warning',
    doc: 'The SoundPoint IP 600 and 601 are not listed as having programmable soft keys or internal URIs. Ordinary links and `tel://` work.',
    example: {
      bad: '<softkey index="1" label="Racks" action="SoftKey:Fetch;/racks"/>',
      good: '<a href="/racks">Racks</a>',
      model: '601',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

type UriInspection = Pick<Inspection<Id>, 'context' | 'report'>;

/** A URI as it is written in a document. */
interface UriUse {
  readonly text: string;
  readonly span: Span;
  readonly place: UriPlace;
}

const NOTE_RULES: Readonly<Record<UriNote['kind'], Id>> = {
  'other-spelling': 'uri-spelling',
  'no-effect': 'uri-no-effect',
  undocumented: 'undocumented-uri',
};

const NEWEST_FIRMWARE = FIRMWARE['4.0'];

/** A directory is full of these links, and they work on every phone. */
const PLAIN_CALL = /^tel:\/\/\d+$/;

function fixesOf({ span, place }: UriUse, suggestion: string | undefined): Fix[] {
  if (!suggestion) return [];
  return [
    guess(
      replacing(`Change to "${suggestion}"`, span, place === 'list' ? suggestion : escapeXml(suggestion)),
    ),
  ];
}

/** Reports one finding at most, however many profiles object. */
export function checkUri(use: UriUse, profiles: readonly Firmware[], inspection: UriInspection): void {
  const { context, report } = inspection;
  let first: ValidUri | undefined;
  let misplaced: string | undefined;
  let allHaveNotes = true;
  for (const firmware of profiles) {
    const result = parseInternalUri(use.text, firmware);
    if (result.kind === 'external') continue;
    if (result.kind === 'invalid') {
      reportInvalid(use, result, inspection);
      return;
    }
    first ??= result;
    misplaced ??= placementWarning(result.uri, use.place, firmware);
    allHaveNotes &&= result.note !== undefined;
  }
  if (!first) return;
  const parameter = parameterNeededBy(first.uri);
  // Where the profiles prefer different spellings, neither is better.
  const note = allHaveNotes ? first.note : undefined;
  if (misplaced) report('undocumented-uri', use.span, misplaced);
  else if (note) report(NOTE_RULES[note.kind], use.span, note.message, ...fixesOf(use, note.suggestion));
  else if (parameter && context.settings?.text(parameter) === '') {
    report('uri-needs-parameter', use.span, `This needs ${parameter}, which the configuration leaves blank.`);
  }
}

function reportInvalid(use: UriUse, { reason, suggestion }: InvalidUri, { report }: UriInspection): void {
  const worksLater = !suggestion && parseInternalUri(use.text, NEWEST_FIRMWARE).kind === 'valid';
  const rule = worksLater ? 'uri-firmware' : 'invalid-uri';
  report(rule, use.span, reason + didYouMean(suggestion), ...fixesOf(use, suggestion));
}

function parameterNeededBy(uri: InternalUri): ParameterName | undefined {
  if (uri.type === 'play') return 'apps.push.serverRootURL';
  return uri.type === 'softkey' && uri.action === 'Home' ? 'mb.main.home' : undefined;
}

function needsXmlApi(href: string): boolean {
  return !/^\s*tel:\/\//i.test(href) && parseInternalUri(href, NEWEST_FIRMWARE).kind !== 'external';
}

export const URIS: Topic<Id> = {
  title: 'Internal URIs',
  rules: RULES,
  inspect(inspection) {
    const { context, report } = inspection;
    const profiles = apiFirmware(context);
    const withoutApi = modelsWithoutApi(context);
    return {
      names: ['a', 'softkey'],
      element(element) {
        const isSoftKey = element.name === 'softkey';
        if (isSoftKey && withoutApi) {
          const message = `Soft keys are not documented for the ${withoutApi}. Offer a link as well.`;
          report('no-xml-api', element.nameSpan, message);
        }
        const attribute = attributeOf(element, isSoftKey ? 'action' : 'href');
        const text = attribute?.value;
        if (!text?.includes(':') || (!isSoftKey && PLAIN_CALL.test(text))) return;
        const span = attribute?.valueSpan;
        if (!span) return;
        if (!isSoftKey && withoutApi && needsXmlApi(text)) {
          const message = `Internal URIs are not documented for the ${withoutApi}. Link to a page, or dial with tel://.`;
          report('no-xml-api', span, message);
        }
        checkUri({ text, span, place: isSoftKey ? 'softkey' : 'link' }, profiles, inspection);
      },
    };
  },
};
