/** What the names of the four languages and their usual libraries tell about a value. */

import type { DataSource } from './values';

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})$`, 'i');

/** Functions that escape, under the names that libraries and people give them. */
export const ESCAPES =
  /^(?:_?[hex]|quoteattr|for(?:Xml|Html)\w*)$|esc(?!r)|specialchars|saniti[sz]|(?:xml|html|url|uri)_?(?:enc|safe|text|quote)|encode_?(?:xml|html|uri|entit)|^quote(?:_plus)?$/i;

/** Those among them that change nothing but `&`, `<`, `>` and quotes. */
export const ESCAPES_MARKUP = anyOf(
  '_?[hex] esc htmlspecialchars esc(?:ape)?_?(?:xml|html|attr)\\d* (?:xml|html)_?escape',
);

/** Functions whose result is a number, a date or the like. */
export const GIVES_NUMBER = anyOf(`
  int intval floatval float number parseInt parseFloat parseLong parseDouble count sizeof len length size strlen round
  floor ceil abs min max sum rand mt_rand random randint number_format toFixed date gmdate time now strftime isoformat
  toISOString toLocale(?:Date|Time)String get(?:Int|Long|Double|Float|Boolean|Hours|Minutes|Seconds|FullYear|Date|Time)
  indexOf md5 sha1 hexdigest uniqid range bool isset empty`);

/** Functions that give back the text that they are handed, or something close enough. */
export const KEEPS_TEXT = anyOf(`
  str string strval toString valueOf getvalue encode decode bytes getBytes from rtrim rstrip trimEnd utf8_encode
  utf8_decode mb_convert_encoding Markup list tuple asList of sorted reversed values array_values array_filter filter
  array_slice array_reverse sort toSorted stream toList iter resolve requireNonNull`);
export const TRIMS = anyOf('trim ltrim strip lstrip trimStart stripLeading cleandoc');
export const DEDENTS = anyOf('dedent stripIndent');

/** Functions that change a text, but leave an `&` in it as it is. */
export const CHANGES_TEXT = anyOf(`
  strtoupper strtolower ucfirst ucwords mb_strtoupper mb_strtolower substr mb_substr mb_strimwidth str_pad wordwrap
  stripslashes strip_tags nl2br basename urldecode rawurldecode html_entity_decode htmlspecialchars_decode unescape
  decodeURIComponent unquote toUpperCase toLowerCase upper lower title capitalize substring slice padStart padEnd
  ljust rjust center split explode splitlines json_decode str_getcsv parse loads`);

/** Methods that add their argument to a stream or a buffer. */
export const WRITES = anyOf('write print println printf append end writeBytes writeUTF');
/** Functions that turn an object into its text. */
export const TAKES_TEXT = anyOf('write print println log end str string strval valueOf');
/** Methods that add their argument to a list. */
export const ADDS = anyOf('push append add');
/** The receivers of those methods that stand for the program's own output. */
export const STDOUT_NAMES = anyOf('System.out sys.stdout sys.stdout.buffer process.stdout');

/** Functions that look at a text, or send it somewhere else than to a phone. */
export const LOOKS_AT_TEXT =
  /^(?:assert|expect|to[A-Z]|preg_|ereg|str_|str[ir]*(?:pos|str|cmp)|is_|mail|send_?mail|log|debug|info|warn|error|trace|syslog|header$|set_?header|redirect|sendRedirect|query|execute|prepare|compile$|RegExp|match|search|sub$|find|test$|starts_?with|ends_?with|includes$|contains|equal|deepEqual|strictEqual|Soup|BeautifulSoup|\w*(?:Error|Exception)$)/i;

/** A test that lets only harmless text through. */
export const VALIDATES = anyOf(
  'ctype_\\w+ is_numeric is_int preg_match in_array isdigit isalnum isdecimal test matches match fullmatch',
);

/** PHP's functions that print nothing. Any other that is called for its effect may print a part of the page. */
export const PRINTS_NOTHING =
  /^(?:header\w*|http_response_code|ini_set|set\w*|error_\w+|session_\w+|date_\w+|mysqli?_\w+|pg_\w+|sqlite\w+|oci_\w+|ldap_\w+|curl_\w+|f(?:close|open|write|puts|lock|lush|seek|getcsv|gets)|file_\w+|array_\w+|[uakr]*sort|natsort|shuffle|preg_\w+|mb_\w+|libxml_\w+|u?sleep|flush|ob_\w+|extract|parse_str|chdir|unlink|mkdir|syslog|trigger_error|declare|reset|next)$/i;

const VARIABLE_SOURCES: readonly (readonly [RegExp, DataSource])[] = [
  [/^\$_(?:GET|POST|REQUEST|COOKIE)$/, 'a request'],
  [
    /^\$?(?:req|request|ctx|(?:flask|ctx|this)\.request)\.(?:query|params|body|args|form|values|json|GET|POST|query_params|cookies)$/,
    'a request',
  ],
];

const CALL_SOURCES: readonly (readonly [RegExp, DataSource])[] = [
  [
    anyOf(
      'getParameter\\w* getQuery\\w* getHeader getRequestURI filter_input parse_qsl? FieldStorage URLSearchParams get_argument getfirst',
    ),
    'a request',
  ],
  [
    anyOf(`(?:mysqli?|pg|sqlite|oci|odbc)_(?:fetch|query|result)\\w* fetch(?:_\\w+|All|One|Many|Row|Array|Assoc|Object|Column)
      query execute executeQuery prepare prepareStatement cursor findAll findOne findMany ldap_get_entries`),
    'a database',
  ],
  [anyOf('simplexml_load_\\w+ curl_exec urlopen fetch SimpleXMLElement'), 'a feed'],
  [
    anyOf(`file file_get_contents fopen fgets fgetcsv fread parse_ini_file readFile readFileSync open read_text DictReader
      readAllLines readString readAllBytes FileReader newBufferedReader`),
    'a file',
  ],
];

export function sourceOfVariable(path: string): DataSource | undefined {
  if (/\.searchParams$/.test(path)) return 'a request';
  return VARIABLE_SOURCES.find(([names]) => names.test(path))?.[1];
}

export function sourceOfCall(name: string, receiver: string | undefined): DataSource | undefined {
  if (receiver !== undefined && /^(?:requests|httpx|axios|feedparser)$/.test(receiver)) return 'a feed';
  if (
    receiver !== undefined &&
    /^\$?req(?:uest)?$/.test(receiver) &&
    /^(?:get|input|param|query)$/.test(name)
  )
    return 'a request';
  if (name === 'fetch' && receiver !== undefined) return 'a database';
  return CALL_SOURCES.find(([names]) => names.test(name))?.[1];
}

/** The last word of a name in any style: `id` of `user_id` and of `getUserId`. */
function lastWordOf(name: string): string {
  return /(?:[A-Z]+|[A-Z]?[a-z]+)\d*$/.exec(name)?.[0].toLowerCase() ?? name;
}

const NUMBER_WORDS = anyOf(
  'id count total length size index idx i j n num page offset limit port width height year month day hours? minutes? seconds? qty',
);
const DIGIT_WORDS = anyOf('ext exten extension number phone tel mobile fax mac ip time date');
const MARKUP_WORDS = anyOf(
  'html xhtml xml markup body content header footer head rows lines parts links menu keys softkeys out output buf buffer inner children',
);

export const namesNumber = (name: string): boolean => NUMBER_WORDS.test(lastWordOf(name));
/** Such a field of a record mostly holds digits, though nothing makes it. */
export const namesDigits = (name: string): boolean => DIGIT_WORDS.test(lastWordOf(name));
export const namesMarkup = (name: string): boolean => MARKUP_WORDS.test(lastWordOf(name));
export const namesConstant = (name: string): boolean => /^\$?[A-Z][A-Z\d_]+$/.test(name);

/** Whether a receiver that no variable holds is a module or a class, as in `html.escape` and `String.format`. */
export const namesModule = (path: string): boolean =>
  /^(?:[A-Z]\w*[a-z]\w*|JSON|html|cgi|json|textwrap|inspect|string|util|io|csv|fs|urllib\.parse|parse|he|_)$/.test(
    path,
  );

/** Methods of a stream that pass nothing on of what has been written to it. */
export const IGNORES_CONTENT = anyOf(
  'write\\w* print\\w* append end close flush status send\\w* set\\w* end_headers getWriter',
);
