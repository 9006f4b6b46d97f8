import { FIRMWARE, FIRMWARE_IDS, type Firmware } from '../facts/firmware';
import type { Model } from '../facts/models';
import { findModel } from '../facts/target';
import type { PhoneReport } from './report';
import { plainNumber } from './report-tables';

/** What is known about a phone. */
export interface PhoneIdentity {
  readonly model?: Model;
  readonly firmware?: Firmware;
  readonly mac?: string;
  /** The directory numbers of its lines. */
  readonly lines?: readonly string[];
}

/** A device poll tells the most. A release between or beyond the profiles counts as the one before it. */
export function identityOf({ fields, lines }: PhoneReport): PhoneIdentity {
  const release = Number(/(?<![\d.])(\d+\.\d+)\.\d/.exec(fields.AppLoadID ?? '')?.[1]);
  const profile = FIRMWARE_IDS.filter((id) => Number(id) <= release).at(-1);
  const numbers =
    fields.PhoneDN?.split(',').map((line) => line.replace(/^\s*Line\d+:/i, '')) ??
    lines.map((line) => line.fields.LineDirNum ?? '');
  return {
    model: findModel(fields.ModelNumber ?? ''),
    firmware: profile && FIRMWARE[profile],
    mac: fields.MACAddress,
    lines: numbers.map((number) => plainNumber(number.trim())).filter(Boolean),
  };
}

/** False only when the report shows that it comes from another phone. */
export function mayComeFrom(report: PhoneReport, phone: PhoneIdentity): boolean {
  const { mac, lines = [] } = identityOf(report);
  if (mac && phone.mac) return mac.toLowerCase() === phone.mac.toLowerCase();
  const known = phone.lines ?? [];
  return known.length === 0 || lines.length === 0 || lines.some((number) => known.includes(number));
}
