import type { PhoneContext } from '../context';

export interface Line {
  readonly extension: string;
  /** The text beside the line key. */
  readonly label: string;
  /** What the far end sees. It may be empty. */
  readonly displayName: string;
  /** The host in its SIP address. */
  readonly domain: string;
}

const DEFAULT_DOMAIN = 'pbx.example.com';

/** The lines up to the last that `reg.N.address` registers. Without any, every line key is a line. */
export function linesOf({ target, identity, settings }: PhoneContext): Line[] {
  const value = (index: number, name: string): string =>
    settings.values.get(`reg.${index + 1}.${name}`)?.trim() ?? '';
  const lines = Array.from({ length: Math.max(1, target.model.lineKeys) }, (_, index) => {
    const extension =
      value(index, 'address').replace(/^sips?:|@.*/gis, '') || String(identity.extension + index);
    const displayName = value(index, 'displayName');
    const domains = [
      value(index, 'address').split('@')[1],
      value(index, 'server.1.address'),
      settings.values.get('voIpProt.server.1.address')?.trim(),
    ];
    const domain = domains.find(Boolean) ?? DEFAULT_DOMAIN;
    return { extension, displayName, domain, label: value(index, 'label') || displayName || extension };
  });
  const registered = lines.findLastIndex((_, index) => value(index, 'address') !== '') + 1;
  return registered > 0 ? lines.slice(0, registered) : lines;
}
