import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { suppressionFixes, type Finding } from '../../core/checks';
import { APPLY_FIXES_COMMAND } from '../../core/editing';
import type { Edit, Fix } from '../../core/markup';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';
import type { OpenDocuments } from '../open-documents';
import { conversionActions } from './convert-image';
import { diagnosticOf } from './diagnostics';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.microbrowser`;
const FIX_ALL_TITLE = 'Fix all problems that have a certain fix';

/** For editors that take a fix only as a command. */
const APPLY_EDIT_COMMAND = 'microbrowser.applyEdit';

/** A selection may span thousands of findings, and no menu can show them. */
const MOST_FINDINGS = 20;

function workspaceEdit(snapshot: Snapshot, edits: readonly Edit[]): WorkspaceEdit {
  return { changes: { [snapshot.source.uri]: edits.map((edit) => snapshot.textEditOf(edit)) } };
}

/** Leaves the unchanged lines at both ends alone, and with them the cursor. Undefined when nothing changes. */
function fixAllEdit(snapshot: Snapshot): WorkspaceEdit | undefined {
  const [text, fixed] = [snapshot.source.getText(), snapshot.fixedText()];
  if (fixed === text) return undefined;
  const [before, after] = [text.split(/(?<=\n)/), fixed.split(/(?<=\n)/)];
  let [start, end] = [0, text.length];
  while (before.length > 0 && before.at(-1) === after.at(-1)) {
    end -= before.pop()?.length ?? 0;
    after.pop();
  }
  let same = 0;
  while (same < before.length && before[same] === after[same]) start += before[same++]?.length ?? 0;
  return workspaceEdit(snapshot, [{ start, end, text: after.slice(same).join('') }]);
}

function hasCertainFix({ fixes: [best] }: Finding): boolean {
  return best !== undefined && !best.isGuess;
}

async function quickFixes(
  snapshot: Snapshot,
  { range }: CodeActionParams,
  documents: OpenDocuments,
): Promise<CodeAction[]> {
  const [start, end] = [snapshot.offsetAt(range.start), snapshot.offsetAt(range.end)];
  const findings = await snapshot.allFindings();
  const here = findings.filter((found) => found.start <= end && start <= found.end).slice(0, MOST_FINDINGS);
  const about = (finding: Finding) => ({
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(finding, snapshot, documents)],
  });
  const actionOf = (finding: Finding, fix: Fix): CodeAction => ({
    ...about(finding),
    title: fix.title,
    isPreferred: fix === finding.fixes[0] && hasCertainFix(finding),
    edit: workspaceEdit(snapshot, fix.edits),
  });
  const cures = here.flatMap((finding) => [
    ...finding.fixes.map((fix) => actionOf(finding, fix)),
    ...conversionActions(snapshot, finding).map((action) => ({ ...action, ...about(finding) })),
  ]);
  const silencers = [...new Map(here.map((finding) => [finding.rule, finding])).values()].flatMap((finding) =>
    suppressionFixes(snapshot.document, finding).map((fix) => actionOf(finding, fix)),
  );
  const command = { title: FIX_ALL_TITLE, command: APPLY_FIXES_COMMAND, arguments: [snapshot.source.uri] };
  const offersAll = here.some(hasCertainFix) && findings.filter(hasCertainFix).length > 1;
  const all = offersAll ? [{ title: FIX_ALL_TITLE, kind: CodeActionKind.QuickFix, command }] : [];
  return [...cures, ...all, ...silencers];
}

function sourceActions(snapshot: Snapshot): CodeAction[] {
  const edit = fixAllEdit(snapshot);
  return edit ? [{ title: FIX_ALL_TITLE, kind: FIX_ALL, edit }] : [];
}

function asCommand({ title, command, edit }: CodeAction, { source: { uri, version } }: Snapshot): Command {
  return command ?? { title, command: APPLY_EDIT_COMMAND, arguments: [uri, version, title, edit] };
}

export const codeActions: Feature = (connection, documents) => {
  connection.onCodeAction((params) =>
    documents.answer(params.textDocument.uri, async (snapshot) => {
      const { only = [CodeActionKind.QuickFix] } = params.context;
      const wants = (kind: string) => only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`));
      const actions = [
        ...(wants(CodeActionKind.QuickFix) ? await quickFixes(snapshot, params, documents) : []),
        ...(wants(FIX_ALL) ? sourceActions(snapshot) : []),
      ];
      const takesLiterals = documents.client.textDocument?.codeAction?.codeActionLiteralSupport;
      return takesLiterals ? actions : actions.map((action) => asCommand(action, snapshot));
    }),
  );
  documents.onCommand(APPLY_FIXES_COMMAND, async (uri) => {
    const edit = await documents.answer(String(uri), fixAllEdit);
    return edit ? (await connection.workspace.applyEdit({ label: FIX_ALL_TITLE, edit })).applied : false;
  });
  documents.onCommand(APPLY_EDIT_COMMAND, async (uri, version, label, edit) => {
    // The places of an edit mean something else in another version of the text.
    if (!(await documents.answer(String(uri), ({ source }) => source.version === version))) return false;
    return (await connection.workspace.applyEdit({ label: String(label), edit: edit as WorkspaceEdit }))
      .applied;
  });
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } };
};
