/** A page to fetch, and how it was found. */
export interface Lead {
  readonly url: string;
  readonly pattern: string;
  /** Links from the start page. */
  readonly depth: number;
}

interface Lane<Item> {
  readonly leads: Item[];
  taken: number;
}

/**
 * The pages that wait. Patterns of address take turns and near pages go first, so that neither an endless
 * calendar nor a long list uses up the bound before the rest of the app is seen.
 */
export class Frontier<Item extends Lead> {
  private readonly lanes = new Map<string, Lane<Item>>();

  get size(): number {
    return [...this.lanes.values()].reduce((sum, { leads, taken }) => sum + leads.length - taken, 0);
  }

  add(lead: Item): void {
    const lane = this.lanes.get(lead.pattern) ?? { leads: [], taken: 0 };
    lane.leads.push(lead);
    this.lanes.set(lead.pattern, lane);
  }

  take(count: number): Item[] {
    return Array.from({ length: count }, () => this.next()).filter((lead) => lead !== undefined);
  }

  private next(): Item | undefined {
    let best: Lane<Item> | undefined;
    let lowest = Infinity;
    for (const lane of this.lanes.values()) {
      const cost = lane.taken + (lane.leads[lane.taken]?.depth ?? Infinity);
      if (cost < lowest) [best, lowest] = [lane, cost];
    }
    return best?.leads[best.taken++];
  }
}
