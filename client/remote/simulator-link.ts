import * as vscode from 'vscode';
import { readReport } from '../../core/remote';
import type { Directory } from '../directory/directory';
import type { PreviewSession } from '../preview/session';
import type { Simulator } from '../preview/simulator';
import { entryForLog, entryForReport, entryForServed } from '../timeline/entries';
import type { Timeline } from '../timeline/timeline';

/** Keeps the directory and the timeline up to date with the panel's phones. Their events need no socket. */
export function linkSimulators(
  session: PreviewSession,
  directory: Directory,
  timeline: Timeline,
): vscode.Disposable {
  const followed = new WeakSet<Simulator>();
  const announce = (): void => {
    const { simulators } = session.office;
    for (const simulator of simulators.filter((one) => !followed.has(one))) {
      followed.add(simulator);
      follow(simulator, timeline);
    }
    directory.setSimulated(
      simulators.map(({ id, name, address = '', phone }) => ({ id, name, address, ...phone.target })),
    );
  };
  announce();
  return vscode.Disposable.from(session.onDidChange(announce), {
    dispose: () => {
      directory.setSimulated([]);
    },
  });
}

/** The listeners end with the phone. */
function follow({ phone, name, exchanges }: Simulator, timeline: Timeline): void {
  phone.onEvent((xml) => {
    timeline.add(entryForReport(name, readReport(xml)));
  });
  phone.onLog((entry) => {
    timeline.add(entryForLog(name, entry));
  });
  exchanges.add((served) => {
    timeline.add(entryForServed(name, served));
  });
}
