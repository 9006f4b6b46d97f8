/** Talking to other phones. The hosts import only what is listed here. */

export { composePush, type PushContent } from './compose';
export { curlCommand, PASSWORD_VARIABLE, type Shell } from './curl';
export { deliverySummary, phonesToRetry, pushToGroup, type Delivery } from './group-push';
export { identityOf, type PhoneIdentity } from './identity';
export { PollInbox, type InboxReservation } from './inbox';
export { observeExchanges, type ObservedExchange } from './observe';
export type { PushText } from './push-file';
export { planPush, pushedPath, type PushPlan, type Route } from './push-plan/plan';
export { readReport, type PhoneReport } from './report';
export { reportSummary, reportTables } from './report-tables';
export { reviewPush } from './review';
export { ROLL_CALL_COLUMNS, rollCall, rollCallRow, rollCallSummary, type RollCallEntry } from './roll-call';
export type { CaptureResult, ConnectionResult, Failure, PollResult, PushResult } from './results';
