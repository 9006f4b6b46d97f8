import type { FirmwareId } from '../../facts/firmware';
import type { FlagName } from '../../facts/parameters';
import { callLineInfo, callReference } from './polls';
import type { CallStatus, LineStatus, PhoneStatus } from './status';
import { emptyField, field, group, message, timeStamp, type XmlLines } from './xml';

export type PhoneEvent =
  | { readonly name: 'OffHookEvent' | 'OnHookEvent' | 'PhoneLockedEvent' | 'PhoneUnlockedEvent' }
  | { readonly name: 'IncomingCallEvent' | 'OutgoingCallEvent'; readonly call: CallStatus }
  | { readonly name: 'LineRegistrationEvent' | 'LineUnregistrationEvent'; readonly line: number }
  | { readonly name: 'UserLoginOutEvent'; readonly user: string | undefined }
  | {
      readonly name: 'CallStateChangeEvent';
      readonly reference: number;
      readonly state: string;
      readonly line: LineStatus;
    };

interface EventFacts {
  readonly since: FirmwareId;
  /** Without one, the event goes to every listener that is configured. */
  readonly enabledBy?: FlagName;
}

export const EVENTS: Readonly<Record<PhoneEvent['name'], EventFacts>> = {
  IncomingCallEvent: { since: '3.1', enabledBy: 'apps.telNotification.incomingEvent' },
  OutgoingCallEvent: { since: '3.1', enabledBy: 'apps.telNotification.outgoingEvent' },
  OffHookEvent: { since: '3.1', enabledBy: 'apps.telNotification.offhookEvent' },
  OnHookEvent: { since: '3.1', enabledBy: 'apps.telNotification.onhookEvent' },
  CallStateChangeEvent: { since: '4.0', enabledBy: 'apps.telNotification.callStateChangeEvent' },
  LineRegistrationEvent: { since: '4.0', enabledBy: 'apps.telNotification.lineRegistrationEvent' },
  LineUnregistrationEvent: { since: '4.0', enabledBy: 'apps.telNotification.lineRegistrationEvent' },
  UserLoginOutEvent: { since: '4.0', enabledBy: 'apps.telNotification.userLogInOutEvent' },
  PhoneLockedEvent: { since: '4.0' },
  PhoneUnlockedEvent: { since: '4.0' },
};

export function writeEvent(event: PhoneEvent, status: PhoneStatus): string {
  const children = [field('PhoneIP', status.ip), field('MACAddress', status.mac), ...details(event, status)];
  const attributes =
    event.name === 'CallStateChangeEvent'
      ? { CallReference: callReference(event.reference, status.target.firmware), CallState: event.state }
      : undefined;
  return message(group(event.name, children, attributes));
}

function details(event: PhoneEvent, { now, lines, target }: PhoneStatus): XmlLines {
  const time = timeStamp(now);
  switch (event.name) {
    case 'IncomingCallEvent':
    case 'OutgoingCallEvent':
      return [...parties(event.call), time];
    case 'CallStateChangeEvent':
      return [field('LineNumber', event.line.key), time, ...callLineInfo(event.line, target.firmware)];
    case 'LineRegistrationEvent':
    case 'LineUnregistrationEvent':
      return [field('LineNumber', event.line), time];
    case 'UserLoginOutEvent': {
      const user = event.user === undefined ? emptyField('UserLoggedOut') : field('UserLoggedIn', event.user);
      return [...lines.flatMap(registeredLine), user, time];
    }
    case 'OffHookEvent':
    case 'OnHookEvent':
    case 'PhoneLockedEvent':
    case 'PhoneUnlockedEvent':
      return [time];
  }
}

function parties({ calling, called }: CallStatus): XmlLines {
  return [
    field('CallingPartyName', calling.name),
    field('CallingPartyNumber', calling.address),
    field('CalledPartyName', called.name),
    field('CalledPartyNumber', called.address),
  ];
}

function registeredLine({ key, extension }: LineStatus): XmlLines {
  return group('CallLineInfo', [field('LineKeyNum', key), field('LineDirNum', extension)]);
}
