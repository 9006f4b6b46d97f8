import type { Fields, PhoneReport } from './report';

interface ReportTable {
  readonly title: string;
  readonly rows: readonly (readonly [name: string, value: string])[];
}

/** The names that do not read well when they are only split into words. */
const LABELS = new Map([
  ['CallLineInfo', 'Call state'],
  ['LineKeyNum', 'Line key'],
  ['LineDirNum', 'Number'],
  ['CalledPartyDirNum', 'Called party number'],
  ['CallingPartyDirNum', 'Calling party number'],
  ['CallDuration', 'Duration in seconds'],
  ['PhoneDN', 'Lines'],
  ['AppLoadID', 'Firmware'],
  ['BootROMID', 'BootROM'],
  ['UpdaterID', 'Updater'],
  ['ModelNumber', 'Model'],
  ['TimeStamp', 'Time'],
  ['ProvServer', 'Provisioning server'],
  ['VLANID', 'VLAN'],
]);

export function reportTables({ name, fields, lines }: PhoneReport): ReportTable[] {
  const ofLines = lines.flatMap((line, index) => {
    const title = `Line ${line.fields.LineKeyNum ?? index + 1}`;
    const calls = line.calls.map((call, position) => tableOf(`${title}, call ${position + 1}`, call));
    return [tableOf(title, line.fields), ...calls];
  });
  const own = tableOf(labelOf(name), fields);
  return own.rows.length > 0 || lines.length === 0 ? [own, ...ofLines] : ofLines;
}

/** One line, such as "Incoming call: Ada (4107) to 4100". */
export function reportSummary({ name, fields, lines }: PhoneReport): string {
  const parties = [partyOf(fields, 'Calling'), partyOf(fields, 'Called')].filter(Boolean).join(' to ');
  const states = lines.flatMap(({ calls }) => calls.map((call) => call.CallState));
  const { CallState, LineNumber, UserLoggedIn, ModelNumber, IPAddress } = fields;
  const details = [parties, ...(CallState ? [CallState] : states), LineNumber && `line ${LineNumber}`];
  const text = [...details, UserLoggedIn, ModelNumber, IPAddress].filter(Boolean).join(', ');
  return labelOf(name.replace(/(?<=.)Event$/, '')) + (text && `: ${text}`);
}

function partyOf(fields: Fields, side: 'Calling' | 'Called'): string {
  const name = fields[`${side}PartyName`] ?? '';
  const number = plainNumber(fields[`${side}PartyNumber`] ?? '');
  return name && number && name !== number ? `${name} (${number})` : name || number;
}

/** Phones write a number as `n`, `n@host` or `sip:n@host`. */
export function plainNumber(text: string): string {
  return text.replace(/^sips?:/i, '').replace(/@.*/s, '');
}

function tableOf(title: string, fields: Fields): ReportTable {
  return { title, rows: Object.entries(fields).map(([name, value]) => [labelOf(name), value]) };
}

function labelOf(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ');
  return LABELS.get(name) ?? words.replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase());
}
