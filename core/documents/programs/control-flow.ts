import type { Memory } from './memory';
import { joinPaths, repeated, type State } from './state';
import { choiceOf, NOTHING, type Value } from './values';

type Body = () => Value;

interface PathEnd {
  readonly state: State;
  readonly value: Value;
}

/** Splits the path at each branch, and joins its ends again. */
export class ControlFlow {
  private returns: PathEnd[] = [];
  private breaks: PathEnd[] = [];

  constructor(private readonly memory: Memory) {}

  /** Exactly one of the bodies runs. */
  branch(bodies: readonly Body[], test?: string): Value {
    const base = this.memory.state;
    if (!base) return NOTHING;
    const ends = bodies.flatMap((body) => this.follow(base, body));
    return this.join(base, ends, ends.length === bodies.length ? test : undefined);
  }

  /** The body runs any number of times. */
  repeat(body: Body): Value {
    const base = this.memory.state;
    if (!base) return NOTHING;
    const [end] = this.follow(base, body);
    this.memory.state = end ? repeated(base, end.state) : base;
    return end?.value ?? NOTHING;
  }

  /** Runs a turn of a loop, or a case, up to its end or to a `break` or `continue`. */
  upToBreak(body: Body): Value {
    const outer = this.breaks;
    const breaks = (this.breaks = []);
    const value = this.upTo(breaks, body);
    this.breaks = outer;
    return value;
  }

  /** Runs the body of a function, and gives what it returns. */
  upToReturn(body: Body): Value {
    const outer = this.returns;
    const returns = (this.returns = []);
    const value = this.upTo(returns, () => {
      body();
      return NOTHING;
    });
    this.returns = outer;
    return value;
  }

  /** Ends the path here. After an `exit`, what it has printed is all that there will be. */
  jump(kind: 'return' | 'break' | 'exit', value: Value): void {
    const { state } = this.memory;
    if (!state) return;
    if (kind === 'exit') this.memory.flush(state);
    else (kind === 'return' ? this.returns : this.breaks).push({ state, value });
    this.memory.state = undefined;
  }

  private upTo(jumps: readonly PathEnd[], body: Body): Value {
    const base = this.memory.state;
    if (!base) return NOTHING;
    const ends = this.follow(base, body);
    return this.join(base, [...jumps, ...ends]);
  }

  /** Empty when no path reaches the end of the body. */
  private follow(base: State, body: Body): PathEnd[] {
    const { memory } = this;
    memory.spend(base.size);
    memory.state = new Map(base);
    const value = body();
    const { state } = memory as Pick<Memory, 'state'>;
    return state ? [{ state, value }] : [];
  }

  private join(base: State, ends: readonly PathEnd[], test?: string): Value {
    const [states, values] = [ends.map(({ state }) => state), ends.map(({ value }) => value)];
    this.memory.state = joinPaths(base, states, test);
    return choiceOf(values, test);
  }
}
