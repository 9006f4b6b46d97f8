import type { Display } from '../../facts/displays';
import { INPUT_LIMITS } from '../../facts/limits';
import { formatXmlError, type MarkupDocument } from '../../markup/document';
import { facesOf } from '../fonts/faces';
import type { Bitmap } from '../../media/images/bitmap';
import type { PageLayout, SourceBox } from '../page';
import { DisplayList, placedAtoms, type Item } from './display-list';
import { FlowBuilder } from './flow-builder';
import { findFocusables } from './focusables';
import { flatten, placeBlocks, stack, type Fragment } from './place';
import { plainStyle, readFlow } from './read-flow';

export interface ViewportSize {
  readonly display: Display;
  /** Of the page area or the idle window. */
  readonly width: number;
  /** What the percentage in an image's `height` refers to. Defaults to the height of the page area. */
  readonly height?: number;
}

interface LayoutOptions extends ViewportSize {
  /** How many elements the phone reads before it gives up on the rest. */
  readonly maxNodes: number;
  /** Takes the `src` attribute as written. Undefined for an image that has failed or is yet to come. */
  readonly image: (src: string) => Bitmap | undefined;
}

/** A document that is not well-formed gives the phone's error line and nothing else. */
export function layoutPage(document: MarkupDocument, options: LayoutOptions): PageLayout {
  if (document.verdict) return layoutMessage(formatXmlError(document.verdict), options);
  const { display, width, height = display.page.height, maxNodes, image } = options;
  const faces = facesOf(display);
  const firstUnread = document.elements[maxNodes];
  const end = Math.min(firstUnread?.start ?? Infinity, INPUT_LIMITS.laidOutCharacters);
  const source = {
    text: document.text,
    end,
    page: { width, height },
    body: faces.body,
    bold: faces.bold,
    image,
  };
  const title = document.elements.find(({ name }) => name === 'title');
  const heading = readFlow(title?.children ?? [], plainStyle(faces.title), { ...source, bold: faces.title });
  const body = readFlow(document.children, plainStyle(faces.body), source);
  const page = stack([placeBlocks(heading, width, 'center'), placeBlocks(body, width, 'left')]);
  return finish(page, width, firstUnread !== undefined);
}

/** Plain text in place of a page, such as an error. */
export function layoutMessage(text: string, { display, width }: ViewportSize): PageLayout {
  const flow = new FlowBuilder();
  flow.addText(text, plainStyle(facesOf(display).body));
  return finish(placeBlocks(flow.finish(), width, 'left'), width, false);
}

function finish(page: Fragment, width: number, truncated: boolean): PageLayout {
  const items = flatten(page);
  let boxes: SourceBox[] | undefined;
  return {
    width,
    height: page.height,
    truncated,
    focusables: findFocusables(items.filter((item) => item.kind === 'line')),
    // Only pointing at the screen and the idle check need them, so most layouts never do.
    get boxes() {
      return (boxes ??= sourceBoxes(items));
    },
    displayList: new DisplayList(items),
  };
}

function sourceBoxes(items: readonly Item[]): SourceBox[] {
  const boxes: SourceBox[] = [];
  for (const item of items) {
    if (item.kind !== 'line') {
      boxes.push({ rect: item.rect, source: item.element });
      continue;
    }
    for (const { atom, rect } of placedAtoms(item)) {
      const source = atom.kind === 'image' || atom.kind === 'control' ? atom.element : atom.source;
      if (source) boxes.push({ rect, source });
    }
  }
  return boxes;
}
