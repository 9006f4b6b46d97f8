import type { Model } from '../../facts/models';
import type { CallState } from '../../protocol/reports/status';
import type { SoftKeyGroup } from '../soft-key-row';
import type { Call } from './calls';
import type { Telephone } from './telephone';

type DialogKey = 'Forward' | 'Directories';

type Action = (telephone: Telephone, call: Call | undefined, open: (dialog: DialogKey) => void) => unknown;

const ACTIONS = {
  'New Call': (telephone) => {
    telephone.newCall();
  },
  Answer: (telephone, call) => telephone.actOn(call, 'Answer'),
  Reject: (telephone, call) => telephone.actOn(call, 'Reject'),
  'End Call': (telephone, call) => telephone.actOn(call, 'EndCall'),
  Hold: (telephone, call) => telephone.actOn(call, 'Hold'),
  Resume: (telephone, call) => telephone.actOn(call, 'Resume'),
  Transfer: (telephone) => telephone.press('Transfer'),
  Conference: (telephone) => telephone.press('Conference'),
  Send: (telephone, call) => {
    if (call) telephone.dialler.finish(call);
  },
  Blind: (telephone) => {
    telephone.consultations.makeBlind();
  },
  Forward: (_telephone, _call, open) => {
    open('Forward');
  },
  Dir: (_telephone, _call, open) => {
    open('Directories');
  },
} satisfies Record<string, Action>;

/** Undefined is a blank key. */
type Label = keyof typeof ACTIONS | undefined;

interface Group {
  readonly four: readonly Label[];
  /** Where a model with three keys does not have the first three of `four`. */
  readonly three?: readonly Label[];
}

const DIAL_TONE: Group = { four: ['Send', 'End Call'], three: ['End Call', 'Send'] };
const CALLING: Group = { four: [undefined, 'End Call'], three: ['End Call'] };
const TALKING: Group = {
  four: ['Hold', 'End Call', 'Transfer', 'Conference'],
  three: ['End Call', 'Hold', 'Transfer'],
};
const IN_CONFERENCE: Group = { four: ['Hold', 'End Call'], three: ['End Call', 'Hold'] };
const ON_HOLD: Group = { four: ['Resume', 'New Call'] };

const IDLE: Record<Model['family'], Group> = {
  SoundPoint: { four: ['New Call', 'Forward'] },
  VVX: { four: ['New Call', 'Forward'] },
  SoundStation: { four: ['New Call', 'Dir'], three: ['New Call', 'Forward'] },
};

const BY_STATE: Record<CallState, Group> = {
  Dialtone: { four: ['Send', 'End Call'] },
  Setup: CALLING,
  RingBack: CALLING,
  Offering: { four: ['Answer', 'Reject', 'Forward', 'New Call'] },
  Connected: TALKING,
  CallHeld: TALKING,
  CallConference: IN_CONFERENCE,
  CallConfHeld: IN_CONFERENCE,
  CallHold: ON_HOLD,
  CallConfHold: ON_HOLD,
  CallRemoteActive: { four: ['New Call'] },
};

export function telephoneSoftKeys(
  telephone: Telephone,
  model: Model,
  open: (dialog: DialogKey) => void,
): SoftKeyGroup {
  const call = telephone.calls.current;
  const isAtDialTone = call?.state === 'Dialtone' && call.remote.number === '';
  const { four, three = four } = isAtDialTone ? DIAL_TONE : call ? BY_STATE[call.state] : IDLE[model.family];
  const labels = (model.softKeys < 4 ? three : four).slice(0, model.softKeys);
  if (call?.state === 'Dialtone' && telephone.consultations.offersBlind(call))
    labels[model.softKeys - 1] = 'Blind';
  return Array.from(
    labels,
    (label) =>
      label && {
        label,
        press: () => {
          ACTIONS[label](telephone, call, open);
        },
      },
  );
}
