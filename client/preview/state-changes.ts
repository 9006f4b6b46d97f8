import { isDeepStrictEqual } from 'node:util';
import { changedRows, type FrameBuffer } from '../../core/media';
import type { PhoneState } from '../../webview/phone/messages';

/** Everything that the webview shows of a phone. */
export interface Shown {
  readonly state: PhoneState;
  readonly frame: FrameBuffer;
}

/** What to send to a webview that shows `before`. Undefined when it is up to date. */
export function stateChanges(before: Shown | undefined, after: Shown): Partial<PhoneState> | undefined {
  const earlier = new Map(Object.entries(before?.state ?? {}));
  const parts = Object.entries(after.state).filter(
    ([name, part]) => !isDeepStrictEqual(part, earlier.get(name)),
  );
  const rows = changedRows(before?.frame, after.frame);
  if (rows) parts.push(['faceplate', { ...after.state.faceplate, rows }]);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}
