import type * as vscode from 'vscode';
import { nearestTarget, type Target } from '../../core/facts';
import type { Project } from '../../core/project';
import type { PushPlan } from '../../core/remote';
import type { KnownPhone, Recipients } from '../directory/known-phone';

/** A push whose route to each phone is decided. Nothing is served or sent yet, so the user can still back out. */
export interface PlannedPush {
  readonly recipients: Recipients;
  /** Phones of the same model and firmware share a plan. The simulated phone has its own. */
  readonly plans: readonly (PushPlan & { readonly phones: readonly KnownPhone[] })[];
  /** The file that the push comes from. */
  readonly file?: vscode.Uri;
  /** The folder to serve, if a plan needs a server. */
  readonly folder?: vscode.Uri;
  readonly project?: Project;
}

/** A phone whose model or firmware is not known is taken to have that of `usual`. */
export function plansFor(
  phones: readonly KnownPhone[],
  usual: Target,
  planFor: (target: Target) => PushPlan,
): PlannedPush['plans'] {
  const plans = new Map<string, PushPlan & { phones: KnownPhone[] }>();
  for (const phone of phones) {
    const assumed = nearestTarget(phone.model ?? usual.model, usual.firmware);
    const target = { model: assumed.model, firmware: phone.firmware ?? assumed.firmware };
    const key = [target.model.id, target.firmware.id, phone.origin === 'simulated'].join();
    const plan = plans.get(key) ?? { ...planFor(target), phones: [] };
    plan.phones.push(phone);
    plans.set(key, plan);
  }
  return [...plans.values()];
}
