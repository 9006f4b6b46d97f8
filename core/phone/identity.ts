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

const MODEL_CODES = { SoundPoint: 'SPIP', SoundStation: 'SSIP' } as const;

export function userAgent({ model, firmware }: Target, mac?: string): string {
  const number = model.name.slice(model.name.lastIndexOf(' ') + 1);
  const product = `Polycom${model.family}IP-${MODEL_CODES[model.family]}_${number}-UA/${firmware.version}`;
  return `Microbrowser/1.1 ${product}${mac ? ` (SN:${mac})` : ''}${firmware.userAgentSuffix}`;
}
