import { skipSpace } from '../characters';
import { certainIf, fixOf, insertion, replacement } from '../edits';
import type { Context } from './context';
import { isEmptyElement } from './html-habits';
import { lowerCaseAt, matches } from './names';
import { setEndTag, type DraftElement, type EndTag, type Tag } from './tokens';

/** Gives each element its end tag, where it has one. Returns the elements whose missing one is already explained. */
export function pairTags(context: Context, tags: readonly Tag[]): ReadonlySet<DraftElement> {
  return new Recovery(context, tags).run();
}

/** Pairs tags that do not nest, telling the kinds of mistake apart by which names lack end tags overall. */
class Recovery {
  private readonly open: DraftElement[] = [];
  private readonly openCount = new Map<string, number>();
  /** For each name, the end tags still to come less the elements still to be closed. */
  private readonly surplus = new Map<string, number>();
  /** Elements that an outer end tag cut off, although their own is still to come. */
  private readonly cutOff = new Map<string, { element: DraftElement; by: EndTag }[]>();
  private readonly explained = new Set<DraftElement>();
  /** For an end tag that came too early, those that should have come before it. */
  private readonly lateTags = new Map<EndTag, [EndTag, ...EndTag[]]>();

  constructor(
    private readonly context: Context,
    private readonly tags: readonly Tag[],
  ) {}

  run(): Set<DraftElement> {
    for (const tag of this.tags) {
      if (tag.kind === 'end-tag') add(this.surplus, this.nameOf(tag), 1);
      else if (!tag.selfClosing) add(this.surplus, tag.name, -1);
    }
    for (const tag of this.tags) {
      if (tag.kind === 'end-tag') this.endTag(tag);
      else if (!tag.selfClosing) this.startTag(tag);
    }
    for (const [early, late] of this.lateTags) this.reportMisnesting(early, late);
    return this.explained;
  }

  private nameOf({ nameSpan }: EndTag): string {
    return lowerCaseAt(this.context.text, nameSpan.start, nameSpan.end);
  }

  private startTag(element: DraftElement): void {
    this.open.push(element);
    add(this.openCount, element.name, 1);
  }

  private endTag(tag: EndTag): void {
    const name = this.nameOf(tag);
    this.abandonChildless(name);
    const top = this.open.at(-1);
    const isSurplus = count(this.surplus, name) > 0;
    if (top?.name === name) this.close(tag);
    else if (this.endsCutOff(tag, name)) return;
    else if (top && isSurplus && this.lacksEndTag(top)) this.closeMisspelled(top, tag);
    else if (count(this.openCount, name) > 0 && !isSurplus) this.closeOuter(tag, name);
    else this.reportStray(tag);
  }

  /** Gives up on `<br>` and on half-typed tags, unless the coming end tag can only be theirs. */
  private abandonChildless(coming: string): void {
    for (let top = this.open.at(-1); top && this.lacksEndTag(top); top = this.open.at(-1)) {
      const isHalfTyped = this.context.halfTyped.has(top);
      if (!isHalfTyped && !isEmptyElement(top.name)) return;
      if (top.name === coming && !(isHalfTyped && count(this.openCount, coming) > 1)) return;
      this.abandon();
    }
  }

  private lacksEndTag({ name }: DraftElement): boolean {
    return count(this.surplus, name) < 0;
  }

  private pop(): DraftElement | undefined {
    const element = this.open.pop();
    if (element) add(this.openCount, element.name, -1);
    return element;
  }

  private abandon(): void {
    const element = this.pop();
    if (element) add(this.surplus, element.name, 1);
  }

  private close(tag: EndTag): void {
    const { context } = this;
    const element = this.pop();
    if (!element) return;
    setEndTag(element, tag);
    if (matches(context.text, element, tag) || context.halfTyped.has(tag) || context.halfTyped.has(element))
      return;
    const name = context.excerpt(element.nameSpan);
    const isCaseOnly = this.nameOf(tag) === element.name;
    const cause = isCaseOnly ? 'XML names are case-sensitive, so this' : 'This';
    const fix = fixOf(
      `Change to </${name}>`,
      replacement(tag.start, tag.end, `</${context.slice(element.nameSpan)}>`),
    );
    // In HTML, the end tag of any heading ends any other.
    const isSame = isCaseOnly || [element.name, this.nameOf(tag)].every((one) => /^h[1-6]$/.test(one));
    const message = `${cause} end tag does not match <${name}>. Write </${name}>.`;
    context.report('stray-end-tag', tag, message, isCaseOnly ? fix : context.pairing(certainIf(isSame, fix)));
  }

  private closeMisspelled(element: DraftElement, tag: EndTag): void {
    add(this.surplus, element.name, 1);
    add(this.surplus, this.nameOf(tag), -1);
    this.close(tag);
  }

  private closeOuter(tag: EndTag, name: string): void {
    for (let top = this.open.at(-1); top && top.name !== name; top = this.open.at(-1)) {
      if (this.lacksEndTag(top)) {
        this.abandon();
      } else {
        const waiting = this.cutOff.get(top.name) ?? [];
        waiting.push({ element: top, by: tag });
        this.cutOff.set(top.name, waiting);
        this.pop();
      }
    }
    this.close(tag);
  }

  private endsCutOff(tag: EndTag, name: string): boolean {
    const cut = this.cutOff.get(name)?.pop();
    if (!cut) return false;
    this.explained.add(cut.element);
    const late = this.lateTags.get(cut.by);
    if (late) late.push(tag);
    else this.lateTags.set(cut.by, [tag]);
    return true;
  }

  private reportMisnesting(early: EndTag, late: readonly [EndTag, ...EndTag[]]): void {
    const { context } = this;
    const [outer, inner] = [context.excerpt(early), context.excerpt(late[0])];
    const edits = [
      insertion(early.start, late.map((tag) => context.slice(tag)).join('')),
      ...late.map(({ start, end }) => replacement(start, end, '')),
    ];
    // Whatever stands between the end tags would leave the inner element, which may be a link.
    const areAdjacent = late.every(
      ({ start }, index) => skipSpace(context.text, (late[index - 1] ?? early).end) === start,
    );
    const fix = late.some((tag) => context.halfTyped.has(tag))
      ? undefined
      : context.pairing(certainIf(areAdjacent, { title: `Move ${inner} before ${outer}`, edits }));
    const message = `${outer} comes while an element inside it is still open. Elements must nest: put ${inner} first.`;
    context.report('stray-end-tag', early, message, fix);
  }

  private reportStray(tag: EndTag): void {
    const { context } = this;
    const name = this.nameOf(tag);
    add(this.surplus, name, -1);
    if (context.halfTyped.has(tag)) return;
    const written = context.excerpt(tag);
    if (name === 'br') {
      const fix = fixOf('Change to <br/>', replacement(tag.start, tag.end, '<br/>'));
      context.report('stray-end-tag', tag, `${written} closes nothing. Write <br/> for a line break.`, fix);
    } else {
      // The start tag of any other element may have been forgotten, or stand in another file.
      const removal = fixOf(`Remove ${written}`, replacement(tag.start, tag.end, ''));
      const fix = context.pairing(certainIf(isEmptyElement(name), removal));
      context.report(
        'stray-end-tag',
        tag,
        `${written} closes nothing. Remove it, or add its start tag.`,
        fix,
      );
    }
  }
}

function count(counts: ReadonlyMap<string, number>, name: string): number {
  return counts.get(name) ?? 0;
}

function add(counts: Map<string, number>, name: string, change: number): void {
  counts.set(name, count(counts, name) + change);
}
