import * as vscode from 'vscode';
import { readReport } from '../../core/remote';
import type { Directory } from '../directory/directory';
import { SIMULATED_NAME } from '../directory/known-phone';
import type { PreviewSession } from '../preview/session';
import { entryForLog, entryForReport, entryForServed } from '../timeline/entries';
import type { Timeline } from '../timeline/timeline';

/** Keeps the directory and the timeline up to date with the panel's phone. Its events need no socket. */
export function linkSimulator(
  session: PreviewSession,
  directory: Directory,
  timeline: Timeline,
): vscode.Disposable {
  const { phone, simulator } = session;
  const announce = (): void => {
    directory.setSimulated(simulator.address ?? '', phone.target);
  };
  announce();
  const endings = [
    phone.onEvent((xml) => {
      timeline.add(entryForReport(SIMULATED_NAME, readReport(xml)));
    }),
    phone.onLog((entry) => {
      timeline.add(entryForLog(SIMULATED_NAME, entry));
    }),
    simulator.exchanges.add((served) => {
      timeline.add(entryForServed(SIMULATED_NAME, served));
    }),
    () => {
      directory.setSimulated('', undefined);
    },
  ];
  return vscode.Disposable.from(session.onDidChange(announce), ...endings.map((dispose) => ({ dispose })));
}
