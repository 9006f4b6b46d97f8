import type { CallField, Firmware } from '../../facts/firmware';
import type { CallStatus, LineStatus, PhoneStatus } from './status';
import { emptyField, field, group, message, timeStamp, type XmlLines } from './xml';

export const POLL_KINDS = ['call', 'device', 'network'] as const;
export type PollKind = (typeof POLL_KINDS)[number];

export const POLL_HANDLERS: Readonly<Record<PollKind, string>> = {
  call: 'callstateHandler',
  device: 'deviceHandler',
  network: 'networkHandler',
};

const UNSET_ADDRESS = '0.0.0.0';

export function pollAt(path: string, { pollFolders }: Firmware): PollKind | undefined {
  return POLL_KINDS.find((kind) => pollFolders.some((folder) => folder + POLL_HANDLERS[kind] === path));
}

export function writePollResult(kind: PollKind, status: PhoneStatus): string {
  return message({ call: callLines, device: deviceInformation, network: networkConfiguration }[kind](status));
}

export function callLineInfo({ key, extension, calls }: LineStatus, firmware: Firmware): XmlLines {
  return group('CallLineInfo', [
    field('LineKeyNum', key),
    field('LineDirNum', extension),
    field('LineState', calls.length > 0 ? 'Active' : 'Inactive'),
    ...calls.flatMap((call, index) => callInfo(call, index + 1, firmware)),
  ]);
}

export function callReference(reference: number, { hexCallReference }: Firmware): string {
  return hexCallReference ? reference.toString(16).padStart(8, '0') : String(reference);
}

function callLines({ lines, target }: PhoneStatus): XmlLines {
  return lines.flatMap((line) => callLineInfo(line, target.firmware));
}

function callInfo(call: CallStatus, appearance: number, firmware: Firmware): XmlLines {
  const values: Record<CallField, string | number> = {
    CallReference: callReference(call.reference, firmware),
    CallState: call.state,
    CallType: call.type,
    UIAppearanceIndex: `${appearance}${call.isCurrent ? '*' : ''}`,
    CalledPartyName: call.called.name,
    CalledPartyDirNum: call.called.address,
    CallingPartyName: call.calling.name,
    CallingPartyDirNum: call.calling.address,
    CallDuration: call.seconds,
  };
  const fields = firmware.callFields.map((name) => field(name, values[name]));
  return group('CallInfo', fields);
}

function deviceInformation({ target: { model, firmware }, mac, lines, now }: PhoneStatus): XmlLines {
  return group('DeviceInformation', [
    field('MACAddress', mac),
    field('PhoneDN', lines.map(({ key, extension }) => `Line${key}:${extension}`).join(',')),
    field('AppLoadID', `${firmware.version} ${firmware.built}`),
    field(firmware.bootLoader.element, firmware.bootLoader.version),
    field('ModelNumber', model.name),
    timeStamp(now),
  ]);
}

/** A simulated phone lives on loopback, where it has a fixed address and no servers. */
function networkConfiguration({ mac, ip }: PhoneStatus): XmlLines {
  return group('NetworkConfiguration', [
    field('DHCPServer', UNSET_ADDRESS),
    field('MACAddress', mac),
    emptyField('DNSSuffix'),
    field('IPAddress', ip),
    field('SubnetMask', '255.0.0.0'),
    field('ProvServer', ip),
    field('DefaultRouter', UNSET_ADDRESS),
    field('DNSServer1', UNSET_ADDRESS),
    field('DNSServer2', UNSET_ADDRESS),
    emptyField('VLANID'),
    field('DHCPEnabled', 'No'),
  ]);
}
