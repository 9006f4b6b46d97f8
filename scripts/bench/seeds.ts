/** A text with one fault put into it. */
export interface Mutant {
  readonly fault: string;
  readonly text: string;
  readonly offset: number;
}

/** A quote as a string of the program writes it. The replacements use the same, so that the program still runs. */
const Q = String.raw`(\\?["'])`;
const valueOf = (attribute: string): RegExp => new RegExp(String.raw`\b${attribute}=${Q}([\w%]+)\1`, 'g');

/** Each is put in at every place that matches, one place at a time. */
const FAULTS: readonly (readonly [name: string, place: RegExp, replacement: string])[] = [
  ['unclosed <br>', /<br\/>/g, '<br>'],
  ['unclosed empty element', /(?<=["'])\/>/g, '>'],
  ['missing end tag', /<\/(?:b|a|p|td|tr|form|table|body|Data)>/g, ''],
  ['missing start tag', /<(?:b|p|td|tr)>/g, ''],
  ['end tag in upper case', /<\/b>/g, '</B>'],
  ['raw ampersand', /&amp;(?=\w)/g, '&'],
  ['raw less-than', /<(?:p|b)>/g, '$&1 < 2 '],
  ['HTML entity', /<(?:p|b|td)>/g, '$&&nbsp;'],
  ['forbidden character', /<p>/g, '$&&#1;'],
  ['unquoted value', valueOf('(?:align|method|index)'), 'align=left'],
  ['repeated attribute', valueOf('(?:align|type|label)'), '$& $&'],
  ['unsupported element', /<(?:p|td)>/g, '$&<em>new</em>'],
  ['script', /<body>/g, '$&<script>go()</script>'],
  ['style attribute', valueOf('align'), '$& style=$1color:red$1'],
  ['event handler', valueOf('type'), '$& onclick=$1go()$1'],
  ['unsupported attribute', valueOf('align'), '$& bgcolor=$1silver$1'],
  ['invalid value', valueOf('align'), 'align=$1centre$1'],
  ['unsupported input', valueOf('type'), 'type=$1button$1'],
  ['field without a name', valueOf('name'), ''],
  ['invalid method', valueOf('method'), 'method=$1put$1'],
  ['text in a row', /<tr>/g, '$&Row'],
  ['soft key index', valueOf('index'), 'index=$1 9$1'],
  ['repeated index', new RegExp(`index=${Q}2`, 'g'), 'index=$011'],
  ['long label', valueOf('label'), 'label=$1$2 and more$1'],
  ['URL as an action', /SoftKey:Fetch;/g, 'http://127.0.0.1/'],
  ['misspelt action', /SoftKey:(?:Exit|Refresh)/g, 'SoftKey:Quit'],
  ['Submit outside a form', /SoftKey:(?:Exit|Refresh)/g, 'SoftKey:Submit'],
  ['SIP link', /tel:\/\//g, 'sip://'],
  ['mail link', /tel:\/\//g, 'mailto:'],
  ['link within the page', /tel:\/\//g, '#'],
  ['priority', valueOf('priority'), 'priority=$1urgent$1'],
  ['misspelt parameter', /mb\.(?:main|limits|idleDisplay)\./g, '$&x'],
  ['parameter value', valueOf('(?:statusbar|nodes|refresh)'), 'statusbar=$1yes$1'],
  ['unescaped data', /(?<!function |String )\b(?:htmlspecialchars|escape\w*)\((?![^()]*,)/g, '('],
  ['htmlentities', /htmlspecialchars/g, 'htmlentities'],
];

export function mutantsOf(source: string): Mutant[] {
  return FAULTS.flatMap(([fault, place, replacement]) =>
    Array.from(source.matchAll(place), ({ index }) => {
      const here = new RegExp(place, 'y');
      here.lastIndex = index;
      return { fault, text: source.replace(here, replacement), offset: index };
    }),
  );
}
