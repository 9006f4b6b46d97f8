import * as vscode from 'vscode';
import { hidePasswords } from '../../core/base';
import type { Finding } from '../../core/checks';
import { SHOW_RULE_COMMAND } from '../../core/editing';
import type { Severity } from '../../core/facts';
import type { LineMap, Span } from '../../core/markup';

const SEVERITIES: Readonly<Record<Severity, vscode.DiagnosticSeverity>> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
  hint: vscode.DiagnosticSeverity.Hint,
};

export function rangeOf({ start, end }: Span, lines: LineMap): vscode.Range {
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  return new vscode.Range(from.line, from.column, to.line, to.column);
}

export function diagnosticOf(finding: Finding, lines: LineMap): vscode.Diagnostic {
  const { rule, message, severity } = finding;
  const target = vscode.Uri.from({
    scheme: 'command',
    path: SHOW_RULE_COMMAND,
    query: JSON.stringify([rule]),
  });
  const diagnostic = new vscode.Diagnostic(
    rangeOf(finding, lines),
    hidePasswords(message),
    SEVERITIES[severity],
  );
  return Object.assign(diagnostic, { source: 'microbrowser', code: { value: rule, target } });
}
