import type { Account } from '../../phone/account';
import { StepError } from './step-error';
import { unquoted, type StepAction, type Verb } from './verb';

function attempt(change: (account: Account) => string | undefined): StepAction {
  return (phone) => {
    const obstacle = change(phone.account);
    if (obstacle !== undefined) throw new StepError(obstacle);
  };
}

export const ACCOUNT_STEPS: readonly Verb[] = [
  { name: 'lock', doc: 'Locks the phone.', prepare: () => attempt((account) => account.setLocked(true)) },
  {
    name: 'unlock',
    doc: 'Unlocks the phone.',
    prepare: () => attempt((account) => account.setLocked(false)),
  },
  {
    name: 'sign in',
    doc: 'Signs a user in.',
    takes: 'NAME',
    prepare: (name) => attempt((account) => account.signIn(unquoted(name))),
  },
  { name: 'sign out', doc: 'Signs the user out.', prepare: () => attempt((account) => account.signOut()) },
];
