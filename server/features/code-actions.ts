import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';
import { diagnosticOf } from './diagnostics';

function quickFixes(snapshot: Snapshot, range: Range): CodeAction[] {
  const start = snapshot.offsetAt(range.start);
  const end = snapshot.offsetAt(range.end);
  return snapshot.findings
    .filter((finding) => finding.start <= end && start <= finding.end)
    .flatMap((finding) =>
      finding.fixes.map(({ title, edits }, index) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(finding, snapshot)],
        isPreferred: index === 0,
        edit: { changes: { [snapshot.source.uri]: edits.map((edit) => snapshot.textEditOf(edit)) } },
      })),
    );
}

export const codeActions: Feature = (connection, workspace) => {
  connection.onCodeAction(({ textDocument, range }) =>
    workspace.answer(textDocument.uri, (snapshot) => quickFixes(snapshot, range)),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};
