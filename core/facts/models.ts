import { DISPLAYS, type Display, type DisplayId } from './displays';
import { FIRMWARE_IDS, type FirmwareId } from './firmware';

export type ColourDepth = 'mono' | 'grey4' | 'grey16' | 'colour12';
type Family = 'SoundPoint' | 'SoundStation' | 'VVX';

type Row = readonly [
  id: string,
  family: Family,
  display: DisplayId,
  colours: ColourDepth,
  softKeys: number,
  lineKeys: number,
  firstFirmware: FirmwareId,
  lastFirmware: FirmwareId,
];

const ROWS = [
  ['320', 'SoundPoint', '102x33', 'mono', 3, 2, '3.1', '3.3'],
  ['321', 'SoundPoint', '102x33', 'mono', 3, 2, '3.1', '4.0'],
  ['330', 'SoundPoint', '102x33', 'mono', 3, 2, '3.1', '3.3'],
  ['331', 'SoundPoint', '102x33', 'mono', 3, 2, '3.1', '4.0'],
  ['335', 'SoundPoint', '102x33', 'mono', 3, 2, '3.1', '4.0'],
  ['430', 'SoundPoint', '132x46', 'mono', 4, 2, '3.1', '3.2'],
  ['450', 'SoundPoint', '256x116', 'grey16', 4, 3, '3.1', '4.0'],
  ['501', 'SoundPoint', '160x80', 'grey4', 4, 3, '3.1', '3.1'],
  ['550', 'SoundPoint', '320x160', 'grey16', 4, 4, '3.1', '4.0'],
  ['560', 'SoundPoint', '320x160', 'grey16', 4, 4, '3.1', '4.0'],
  ['600', 'SoundPoint', '320x160', 'grey4', 4, 6, '3.1', '3.1'],
  ['601', 'SoundPoint', '320x160', 'grey4', 4, 6, '3.1', '3.1'],
  ['650', 'SoundPoint', '320x160', 'grey16', 4, 6, '3.1', '4.0'],
  ['670', 'SoundPoint', '320x160', 'colour12', 4, 6, '3.1', '4.0'],
  ['4000', 'SoundStation', '240x68', 'mono', 3, 0, '3.1', '3.1'],
  ['5000', 'SoundStation', '240x68', 'mono', 4, 0, '3.2', '4.0'],
  ['6000', 'SoundStation', '240x68', 'mono', 3, 0, '3.1', '4.0'],
  ['7000', 'SoundStation', '255x128', 'grey16', 4, 0, '3.1', '4.0'],
  ['duo', 'SoundStation', '240x68', 'mono', 4, 0, '4.0', '4.0'],
] as const satisfies readonly Row[];

export type ModelId = (typeof ROWS)[number][0] | 'vvx';

const WITHOUT_XML_API: readonly ModelId[] = ['600', '601'];
const WITH_EXPANSION_MODULES: readonly ModelId[] = ['601', '650', '670'];
const WITH_JPEG: readonly ModelId[] = ['450', '550', '560', '650', '670'];

export interface Model {
  readonly id: ModelId;
  /** As the phone reports it in a device poll: `SoundPoint IP 650`. */
  readonly name: string;
  readonly family: Family;
  readonly display: Display;
  readonly colours: ColourDepth;
  readonly softKeys: number;
  readonly lineKeys: number;
  /** Whether expansion modules can add line keys, up to as many as its firmware has names for. */
  readonly isExpandable: boolean;
  /** Oldest first. */
  readonly firmware: readonly FirmwareId[];
  /** Covers `<softkey>`, internal URIs, push, events and polling. */
  readonly xmlApi: boolean;
  /** Whether it decodes baseline JPEG when its firmware does. */
  readonly jpeg: boolean;
  /** Without it, a web browser shows the pages, and we neither draw nor check them. */
  readonly hasMicrobrowser: boolean;
  /** How Polycom abbreviates it after the name of a parameter: `SPIP650`. */
  readonly suffix: string;
}

export const MODELS: readonly Model[] = ROWS.map(
  ([id, family, display, colours, softKeys, lineKeys, first, last]) => ({
    id,
    name: id === 'duo' ? `${family} Duo` : `${family} IP ${id}`,
    family,
    display: DISPLAYS[display],
    colours,
    softKeys,
    lineKeys,
    isExpandable: WITH_EXPANSION_MODULES.includes(id),
    firmware: FIRMWARE_IDS.slice(FIRMWARE_IDS.indexOf(first), FIRMWARE_IDS.indexOf(last) + 1),
    xmlApi: !WITHOUT_XML_API.includes(id),
    jpeg: WITH_JPEG.includes(id),
    hasMicrobrowser: true,
    suffix: id === 'duo' ? 'SSDuo' : `${family === 'SoundPoint' ? 'SPIP' : 'SSIP'}${id}`,
  }),
);

/** All VVX phones, as a target for pushes, polls, events and configuration. Its screen only holds a notice. */
export const VVX: Model = {
  id: 'vvx',
  name: 'VVX',
  family: 'VVX',
  display: DISPLAYS['320x160'],
  colours: 'colour12',
  softKeys: 4,
  lineKeys: 6,
  isExpandable: true,
  firmware: ['4.0'],
  xmlApi: true,
  jpeg: true,
  hasMicrobrowser: false,
  suffix: 'VVX',
};

/** What can be named as a target. */
export const TARGET_MODELS: readonly Model[] = [...MODELS, VVX];

export const NOT_DRAWN = 'A VVX shows pages in a web browser, so Microbrowser Studio cannot draw them.';

export const DEFAULT_MODEL: ModelId = '650';
