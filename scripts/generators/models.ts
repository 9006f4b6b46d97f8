import { DISPLAYS, type Display, type Size } from '../../core/facts/displays';
import { FIRMWARE, FIRMWARE_IDS, type FirmwareId } from '../../core/facts/firmware';
import { DEFAULT_MODEL, MODELS, type ColourDepth } from '../../core/facts/models';
import type { Generator } from '../lib/generated';
import { code, page, table, yesNo } from '../lib/markdown';

const COLOURS: Readonly<Record<ColourDepth, string>> = {
  mono: 'black and white',
  grey4: '4 greys',
  grey16: '16 greys',
  colour12: '4096 colours',
};

const size = ({ width, height }: Size): string => `${width}×${height}`;

const idleColumn = (id: FirmwareId) =>
  [`Idle, ${id}`, ({ idleWindow }: Display) => size(idleWindow[id])] as const;

const models = (): string =>
  table(MODELS, {
    Model: ({ id }) => code(id),
    Name: ({ name }) => name,
    LCD: ({ display }) => size(display),
    Colours: ({ colours }) => COLOURS[colours],
    'Soft keys': ({ softKeys }) => softKeys,
    'Line keys': ({ lineKeys }) => lineKeys,
    Firmware: ({ firmware }) => firmware.join(', '),
    'XML API': ({ xmlApi }) => yesNo(xmlApi),
    JPEG: ({ jpeg }) => yesNo(jpeg),
  });

const displays = (): string =>
  table(Object.values(DISPLAYS), {
    LCD: size,
    Page: (display) => size(display.page),
    ...Object.fromEntries(FIRMWARE_IDS.map(idleColumn)),
  });

const profiles = (): string =>
  table(Object.values(FIRMWARE), {
    Profile: ({ id }) => code(id),
    'Reports itself as': ({ version }) => version,
    'Push priorities': ({ priorities }) => priorities.join(', '),
    'Largest push': ({ pushLimit }) => `${pushLimit.bytes} bytes of ${pushLimit.of}`,
    JPEG: ({ jpeg }) => yesNo(jpeg),
    HTTPS: ({ https }) => yesNo(https),
  });

export const generator: Generator = {
  file: 'docs/models.md',
  content: () =>
    page('Models and firmware', 'core/facts', [
      'These are the values that the checks and the emulated phone use. None was measured on a real phone by this ' +
        'project, and some are [assumed](fidelity.md#models).',
      '## Models',
      `The first column is the name for settings and ${code('--model')}. The default is ${code(DEFAULT_MODEL)}, ` +
        'and a model runs its oldest firmware unless you choose another. "XML API" says whether a model has ' +
        'soft keys set by a page, internal URIs, push, events and polling. A phone shows JPEG pictures only if ' +
        'both its model and its firmware support them.',
      models(),
      'A model may also be written as Polycom does, in any case: `SPIP_650`, `SSIP7000`, `Polycom SoundPoint IP 650` ' +
        'or `PolycomSoundPointIP-SPIP_550`.',
      '## Screen areas',
      'Sizes are in pixels. "Page" is the LCD without the soft key row and the scroll bar. "Idle" is the window ' +
        'for the idle page on each firmware; what does not fit into that window is cut off.',
      displays(),
      '## Firmware profiles',
      'A profile stands for all firmware versions with the same first two numbers. The size limit of a push ' +
        'applies either to the content of `<Data>` ("data") or to the whole request ("body").',
      profiles(),
      'In place of a profile you may write a version as the phone shows it, such as `3.1.3.0439`, `SIP 3.2.7` ' +
        'or `UCS 4.0.15`.',
    ]),
};
