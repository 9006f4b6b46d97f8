import { isAtLeast } from '../facts/firmware';
import { EVENTS, type PhoneEvent } from '../protocol/reports/events';
import type { PhoneContext } from './context';
import type { Reporter } from './reports/reporter';

/** Locks the phone, and signs users in and out. Each method returns the reason when it cannot. */
export class Account {
  constructor(
    private readonly context: PhoneContext,
    private readonly reporter: Reporter,
  ) {}

  setLocked(isLocked: boolean): string | undefined {
    const state = isLocked ? 'locked' : 'unlocked';
    if (this.context.access.isLocked === isLocked) return `The phone is already ${state}.`;
    const name = isLocked ? 'PhoneLockedEvent' : 'PhoneUnlockedEvent';
    return this.change({ isLocked }, { name }, `The phone is ${state}.`);
  }

  signIn(user: string): string | undefined {
    const { user: present } = this.context.access;
    if (present !== undefined) return `${present} must sign out first.`;
    return this.change({ user }, { name: 'UserLoginOutEvent', user }, `${user} signed in.`);
  }

  signOut(): string | undefined {
    const { user } = this.context.access;
    if (user === undefined) return 'Nobody is signed in.';
    const nobody = { user: undefined };
    return this.change(nobody, { name: 'UserLoginOutEvent', ...nobody }, `${user} signed out.`);
  }

  private change(
    access: Partial<PhoneContext['access']>,
    event: PhoneEvent,
    news: string,
  ): string | undefined {
    const { context } = this;
    const { since } = EVENTS[event.name];
    if (!isAtLeast(context.target.firmware, since))
      return `A phone reports this only from firmware ${since}.`;
    context.access = { ...context.access, ...access };
    context.log.note(news);
    this.reporter.announce(event);
    return undefined;
  }
}
