import type { Firmware } from '../../facts/firmware';
import { MODELS, type Model, type ModelId } from '../../facts/models';
import { nearestTarget } from '../../facts/target';
import { Browser } from '../browser/browser';
import { pageKeys } from '../browser/page-keys';
import { PhoneContext, type PhoneOptions } from '../context';
import { Page } from '../pages/page';
import { SoftKeyRow } from '../soft-key-row';
import type { Bitmap } from '../../media/images/bitmap';
import { visibleLines } from '../../screen/layout/visible-lines';
import { RESTING_VIEW, type PageLayout } from '../../screen/page';
import { colourLosses, cutLosses, NO_SOFT_KEYS, pageLosses, softKeyLosses, type Loss } from './losses';
import { browserPicture, idlePicture, lengthened, type Picture } from './pictures';

export interface GalleryView {
  readonly idle: boolean;
  readonly wholePage: boolean;
}

interface GalleryOptions extends GalleryView {
  readonly phone: Omit<PhoneOptions, 'target'>;
  /** Each model runs the profile nearest to this one. */
  readonly firmware: Firmware;
  /** The project's models, whose screens come first and in this order. */
  readonly targets: readonly ModelId[];
}

/** The page on the models that draw it alike. */
export interface GalleryScreen {
  readonly models: readonly { readonly id: ModelId; readonly name: string; readonly isTarget: boolean }[];
  /** The size and the colours of the LCD, in words. */
  readonly display: string;
  readonly picture: Bitmap;
  readonly lines: readonly string[];
  readonly softKeys: readonly string[];
  readonly losses: readonly Loss[];
}

interface Group {
  /** Of the first model, which stands for the others. */
  readonly context: PhoneContext;
  /** The labels of the page's soft keys, by position. */
  readonly declared: readonly string[];
  readonly models: GalleryScreen['models'][number][];
}

type Drawing = Picture & Pick<GalleryScreen, 'lines' | 'softKeys' | 'losses'>;

const NO_HOST = { run: () => undefined, leave: () => undefined, wentBackFrom: () => undefined };
const COLOURS = { mono: 'black and white', grey4: '4 greys', grey16: '16 greys', colour12: 'colour' };

/** Draws a page that is already loaded on every distinct screen. It fetches and parses nothing. */
export async function drawGallery(received: Page, options: GalleryOptions): Promise<GalleryScreen[]> {
  const copies = new Map<string, Page>();
  const screens: GalleryScreen[] = [];
  for (const group of groupModels(received, options)) {
    const { model, firmware } = group.context.target;
    // A page keeps its layout, so models that share a copy are laid out once.
    const key = `${model.display.id} ${String(model.jpeg && firmware.jpeg)}`;
    const page = copies.get(key) ?? (await copyFor(group.context, received));
    copies.set(key, page);
    const { frame, lines, softKeys, losses } = (options.idle ? drawIdle : drawBrowser)(page, group, options);
    screens.push({
      models: group.models,
      display: `${model.display.width} × ${model.display.height}, ${COLOURS[model.colours]}`,
      picture: { width: frame.width, height: frame.height, rgba: frame.rgba },
      lines,
      softKeys,
      losses,
    });
  }
  return screens;
}

/** Firmware parts models of one build only where it moves the idle window or changes this page's keys. */
function groupModels(page: Page, { phone, firmware, targets, idle }: GalleryOptions): Group[] {
  const keysOnly = { url: page.url, elements: page.elements.filter(({ name }) => name === 'softkey') };
  const rank = ({ id, display }: Model): number =>
    targets.includes(id) ? targets.indexOf(id) - targets.length : display.width * display.height;
  const groups = new Map<string, Group>();
  for (const model of MODELS.toSorted((a, b) => rank(a) - rank(b))) {
    const { id, name, display, colours, softKeys, xmlApi } = model;
    const target = nearestTarget(model, firmware);
    const context = new PhoneContext({ ...phone, target });
    const declared = pageKeys(keysOnly, context).map((key) => key?.label ?? '');
    const variant = idle ? display.idleWindow[target.firmware.id] : declared;
    const key = JSON.stringify([display.id, colours, softKeys, xmlApi, variant]);
    const group = groups.get(key) ?? { context, declared, models: [] };
    group.models.push({ id, name, isTarget: targets.includes(id) });
    groups.set(key, group);
  }
  return [...groups.values()];
}

async function copyFor(context: PhoneContext, { content, imageFiles }: Page): Promise<Page> {
  const page = new Page(context, content);
  for (const [url, bytes] of imageFiles) page.imageFiles.set(url, bytes);
  await page.decodeImages();
  return page;
}

function drawBrowser(page: Page, { context, declared }: Group, { wholePage }: GalleryOptions): Drawing {
  const { model } = context.target;
  // A halted phone starts no timer for the page's Refresh header.
  context.halt();
  const browser = new Browser(context, NO_HOST);
  browser.navigator.reserve()(page);
  const { layout, view, entry } = browser.current;
  const softKeys = new SoftKeyRow().keys(browser.softKeys(), model.softKeys).map((key) => key?.label ?? '');
  const lcd = browserPicture(model, { layout, view, softKeys });
  const picture = wholePage ? lengthened(lcd, layout, view) : lcd;
  const ignoresKeys = !model.xmlApi && page.elements.some(({ name }) => name === 'softkey');
  const drop = picture.frame.height - lcd.frame.height;
  const keyLosses = ignoresKeys ? [NO_SOFT_KEYS] : softKeyLosses(model, declared, drop, entry !== undefined);
  const losses = [
    ...pageLosses(layout, picture.window, true),
    ...colourLosses(layout, picture),
    ...cutLosses(page),
    ...keyLosses,
  ];
  return { ...picture, softKeys, losses, lines: linesOf(layout, picture) };
}

function drawIdle(page: Page, { context }: Group, { wholePage }: GalleryOptions): Drawing {
  const { model, firmware } = context.target;
  const area = model.display.idleWindow[firmware.id];
  const layout = page.layout(area);
  const lcd = idlePicture(context.options, area, layout, RESTING_VIEW);
  const picture = wholePage ? lengthened(lcd, layout, RESTING_VIEW) : lcd;
  const losses = [
    ...pageLosses(layout, picture.window, false),
    ...colourLosses(layout, picture),
    ...cutLosses(page),
  ];
  return { ...picture, softKeys: [], losses, lines: linesOf(layout, picture) };
}

function linesOf(layout: PageLayout, { window, frame }: Picture): string[] {
  return visibleLines(layout, RESTING_VIEW, window.height, frame.depth);
}
