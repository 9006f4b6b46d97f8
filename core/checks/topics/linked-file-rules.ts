import { encodeBmp } from '../../media/convert/encode-bmp';
import { WHITE } from '../../media/colour';
import { viewOf } from '../../media/images/bytes';
import type { Example, Rule } from '../topic';

function blankBmp(width: number, height = 1): Uint8Array {
  return encodeBmp({ width, height, colours: new Array<number>(width * height).fill(WHITE) }, 'grey16');
}

function rleBmp(): Uint8Array {
  const bmp = blankBmp(8);
  viewOf(bmp).setUint32(30, 2, true);
  return bmp;
}

/** The start of a baseline JPEG of one pixel, which is all that the checks read. */
const JPEG_HEADER = Uint8Array.of(0xff, 0xd8, 0xff, 0xc0, 0, 11, 8, 0, 1, 0, 1, 1, 1, 0x11, 0);

function imageExample(name: string, content: () => string | Uint8Array, note: string): Example {
  return {
    bad: `<img src="${name}"/>`,
    good: '<img src="logo.bmp"/>',
    files: () => ({ [name]: content(), 'logo.bmp': blankBmp(8) }),
    note,
  };
}

const BESIDE_MENU = { files: () => ({ 'menu.xhtml': '<html/>' }), note: 'The folder holds `menu.xhtml`.' };

export const LINKED_FILE_RULES = {
  'missing-file': {
    severity: 'warning',
    doc: 'A link, form, soft key or image names a file that is not there. What a server may supply is left alone: paths without an extension, paths from the root of the site, and paths in templates that are not served from where they lie.',
    example: {
      bad: '<a href="manu.xhtml">Menu</a>',
      good: '<a href="menu.xhtml">Menu</a>',
      ...BESIDE_MENU,
    },
  },
  'file-name-case': {
    severity: 'warning',
    doc: 'The path differs from the name of the file in letter case. That works on Windows and macOS, but not from most web servers.',
    example: {
      bad: '<a href="Menu.xhtml">Menu</a>',
      good: '<a href="menu.xhtml">Menu</a>',
      ...BESIDE_MENU,
    },
  },
  'unsupported-image': {
    severity: 'error',
    doc: 'The phone shows only uncompressed BMP, and on firmware 4.0 perhaps JPEG. The bytes of the file count, not its name. A quick fix or `microbrowser image` converts PNG, JPEG and GIF.',
    example: imageExample('logo.gif', () => 'GIF89a', '`logo.gif` holds a GIF.'),
  },
  'rle-image': {
    severity: 'error',
    doc: 'The BMP is run-length encoded, as some programs save images of few colours. The phone shows only uncompressed BMP. A quick fix converts it.',
    example: imageExample('packed.bmp', rleBmp, '`packed.bmp` has RLE4 compression.'),
  },
  'damaged-image': {
    severity: 'error',
    doc: 'The image is cut short, has an unusable header, or cannot be read, for instance because it is over 8 MB.',
    example: imageExample('half.bmp', () => blankBmp(8).slice(0, 60), '`half.bmp` ends before its pixels.'),
  },
  'jpeg-image': {
    severity: 'warning',
    doc: 'Firmware 4.0 adds JPEG, but its documentation is unclear on the models. The preview shows baseline JPEG on the 450, 550, 560, 650 and 670. Only BMP is certain.',
    example: {
      ...imageExample('photo.jpg', () => JPEG_HEADER, '`photo.jpg` holds a JPEG.'),
      firmware: '4.0',
    },
  },
  'image-too-wide': {
    severity: 'warning',
    doc: 'The image is wider than the page or idle window of a target model. The phone cuts it off, and cannot scroll sideways. A quick fix makes a copy that fits.',
    example: imageExample('banner.bmp', () => blankBmp(400), '`banner.bmp` is 400 pixels wide.'),
  },
  'images-too-large': {
    severity: 'warning',
    doc: 'The page and its images together are over `mb.limits.cache`, at which the phone stops fetching images. An image that is used twice counts once.',
    example: {
      ...imageExample('map.bmp', () => blankBmp(300, 100), '`map.bmp` takes 15 kB.'),
      parameters: { 'mb.limits.cache': '10' },
    },
  },
} satisfies Record<string, Rule>;
