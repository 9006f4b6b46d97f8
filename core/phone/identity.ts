import type { Target } from '../facts/target';

/** What tells one emulated phone from the next. */
export interface Identity {
  /** Twelve hex digits in lower case. */
  readonly mac: string;
  /** The number of line 1. Further lines count up from it. */
  readonly extension: number;
}

const FIRST_MAC = 0x0004f2000000;
const FIRST_EXTENSION = 4100;
const EXTENSIONS_PER_PHONE = 10;

export function identityOf(serial: number): Identity {
  return {
    mac: (FIRST_MAC + serial).toString(16).padStart(12, '0'),
    extension: FIRST_EXTENSION + (serial - 1) * EXTENSIONS_PER_PHONE,
  };
}

const PRODUCTS = {
  SoundPoint: 'SoundPointIP-SPIP',
  SoundStation: 'SoundStationIP-SSIP',
  VVX: 'VVX-VVX',
} as const;
/** A boot server wants to hear of a real model. */
const TYPICAL_VVX = '411';

export function userAgent(target: Target, mac?: string, client = 'Microbrowser/1.1'): string {
  const { model, firmware } = target;
  const number = model.hasMicrobrowser ? model.name.slice(model.name.lastIndexOf(' ') + 1) : TYPICAL_VVX;
  const product = `Polycom${PRODUCTS[model.family]}_${number}-UA/${firmware.version}`;
  return `${client} ${product}${mac ? ` (SN:${mac})` : ''}${firmware.userAgentSuffix}`;
}

/** What the phone calls itself to its boot server. Before 4.0 it ends at the version. */
export function bootUserAgent(target: Target, mac: string | undefined): string {
  return userAgent(target, target.firmware.userAgentSuffix === '' ? undefined : mac, 'FileTransport');
}
