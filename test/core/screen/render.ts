import { resolveTarget } from '../../../core/facts/target';
import { parseMarkup } from '../../../core/markup/parse';
import { FrameBuffer } from '../../../core/media/frame-buffer';
import { layoutPage } from '../../../core/screen/layout/layout-page';
import { visibleLines } from '../../../core/screen/layout/visible-lines';
import { RESTING_VIEW } from '../../../core/screen/page';
import { paintBrowserScreen } from '../../../core/screen/paint/browser-screen';

/** A `src` such as `30x20` is a black image of that size. Any other fails. */
export function blackImage(src) {
  const [, width, height] = (/^(\d+)x(\d+)$/.exec(src) ?? []).map(Number);
  return width ? { width, height, rgba: new Uint8Array(width * height * 4) } : undefined;
}

/** Lays out a whole document for a model, with ways to ask what came of it. */
export function renderDocument(document, { model: modelId = '650', ...options } = {}) {
  const { model } = resolveTarget(modelId);
  const { display } = model;
  const layout = layoutPage(document, {
    display,
    width: display.page.width,
    maxNodes: Infinity,
    image: blackImage,
    ...options,
  });
  const sourceOf = ({ source }) => document.text.slice(source.start, source.end);
  const rects = (start) =>
    layout.boxes.filter((box) => sourceOf(box).startsWith(start)).map(({ rect }) => rect);
  return {
    layout,
    sourceOf,
    /** Of the boxes whose source starts that way. */
    rects,
    rect: (start) => rects(start)[0],
    lines: (view = {}, height = layout.height) =>
      visibleLines(layout, { ...RESTING_VIEW, ...view }, height, model.colours),
    screen(view = {}, softKeys = []) {
      const frame = new FrameBuffer(display.width, display.height, model.colours);
      paintBrowserScreen(frame, model, { layout, view: { ...RESTING_VIEW, ...view }, softKeys });
      return frame;
    },
  };
}

export const render = (body, options = {}) => renderDocument(parseMarkup(`<html>${body}</html>`), options);

export function coloursIn(frame, { x, y, width, height }) {
  return Array.from({ length: width * height }, (_, at) =>
    frame.get(x + (at % width), y + Math.floor(at / width)),
  );
}

/** The smallest rectangle around the pixels of that colour in an area. */
export function boundsOf(frame, area, colour) {
  const found = coloursIn(frame, area).flatMap((pixel, at) => (pixel === colour ? [at] : []));
  if (found.length === 0) return undefined;
  const xs = found.map((at) => area.x + (at % area.width));
  const ys = found.map((at) => area.y + Math.floor(at / area.width));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x + 1, height: Math.max(...ys) - y + 1 };
}

export const right = ({ x, width }) => x + width;
export const bottom = ({ y, height }) => y + height;
