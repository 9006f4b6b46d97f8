import { INPUT_LIMITS } from '../../facts/limits';
import { isXmlCharacter, referencedCodePoint } from '../characters';
import { XML_ENTITIES } from '../entities';
import { attempt, INVALID_TOKEN, Rejection, Scanner } from './scanner';

export const ENTITY_BOMB = 'limit on input amplification factor (from DTD and entities) breached';

/** An external entity is never fetched, and a binary one may not be referred to at all. */
export type Entity =
  { readonly kind: 'internal'; readonly text: string } | { readonly kind: 'external' | 'binary' };

type Context = 'content' | 'attribute';

/** The entities that a doctype declares, and the checks on references to them. */
export class EntityTable {
  readonly declared = new Map<string, Entity>();
  standalone = false;
  /** The doctype refers to declarations that are never read. */
  incomplete = false;

  private readonly open = new Set<string>();
  /** The expanded size of each entity that has passed, so that a bomb is measured without being expanded. */
  private readonly sizes = { content: new Map<string, number>(), attribute: new Map<string, number>() };
  private expandedSize = 0;

  /** An unknown entity is left out instead of being an error. */
  get dropsUnknown(): boolean {
    return this.incomplete && !this.standalone;
  }

  /** Checks the reference at the scanner's token start. `checkText` reads an entity's text as content. */
  checkInContent(scanner: Scanner, checkText: (text: string) => void): void {
    const start = scanner.tokenStart;
    const reference = scanner.reference();
    const entity = this.resolve(reference, start, start);
    if (entity?.kind !== 'internal') return;
    this.expand(reference, 'content', start, entity.text, checkText);
  }

  /** Checks an attribute value. Expat reports some errors at `owner`, the start of the tag or literal. */
  checkValue(value: string, valueStart: number, owner: number): void {
    if (!/[&<]/.test(value)) return;
    for (const { reference, start } of referencesIn(value, valueStart, /[&<]/g)) {
      const entity = this.resolve(reference, start, owner);
      if (entity?.kind === 'external')
        throw new Rejection('reference to external entity in attribute', start);
      if (entity?.kind !== 'internal') continue;
      this.expand(reference, 'attribute', owner, entity.text, (text) => {
        this.checkValue(text, 0, 0);
      });
    }
  }

  private resolve(reference: string, start: number, undefinedAt: number): Entity | undefined {
    if (reference[1] === '#') {
      characterOf(reference, start);
      return undefined;
    }
    const name = reference.slice(1, -1);
    if (XML_ENTITIES.has(name)) return undefined;
    const entity = this.declared.get(name);
    if (!entity && !this.dropsUnknown) throw new Rejection('undefined entity', undefinedAt);
    if (this.open.has(reference)) throw new Rejection('recursive entity reference', start);
    if (entity?.kind === 'binary') throw new Rejection('reference to binary entity', start);
    return entity;
  }

  private expand(
    reference: string,
    context: Context,
    offset: number,
    text: string,
    check: (text: string) => void,
  ): void {
    const before = this.expandedSize;
    const known = this.sizes[context].get(reference);
    this.expandedSize += known ?? text.length;
    if (this.expandedSize > INPUT_LIMITS.documentBytes || this.open.size >= INPUT_LIMITS.nesting) {
      throw new Rejection(ENTITY_BOMB, offset);
    }
    if (known !== undefined) return;

    this.open.add(reference);
    const outcome = attempt(() => {
      check(text);
    });
    this.open.delete(reference);
    if (outcome instanceof Rejection) throw new Rejection(outcome.message, offset);
    this.sizes[context].set(reference, this.expandedSize - before);
  }
}

/** The text that an entity declaration's literal stands for: only character references are replaced. */
export function replacementText(literal: string, literalStart: number): string {
  let text = '';
  let done = 0;
  for (const { reference, start } of referencesIn(literal, literalStart, /[&%]/g)) {
    if (reference.startsWith('%')) throw new Rejection('illegal parameter entity reference', start);
    if (reference[1] !== '#') continue;
    text += literal.slice(done, start - literalStart) + characterOf(reference, start);
    done = start - literalStart + reference.length;
  }
  return text + literal.slice(done);
}

function characterOf(reference: string, start: number): string {
  const codePoint = referencedCodePoint(reference);
  if (!isXmlCharacter(codePoint)) throw new Rejection('reference to invalid character number', start);
  return String.fromCodePoint(codePoint);
}

function* referencesIn(
  value: string,
  base: number,
  marks: RegExp,
): Generator<{ reference: string; start: number }> {
  const scanner = new Scanner(value);
  for (const { 0: mark, index } of value.matchAll(marks)) {
    if (mark === '<') throw new Rejection(INVALID_TOKEN, base + index);
    if (value.startsWith('%#', index)) throw new Rejection(INVALID_TOKEN, base + index + 1);
    scanner.offset = scanner.tokenStart = index;
    const reference = attempt(() => scanner.reference());
    if (reference instanceof Rejection) {
      throw new Rejection(INVALID_TOKEN, base + reference.offset);
    }
    yield { reference, start: base + index };
  }
}
