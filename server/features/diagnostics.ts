import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import type { Finding, Severity } from '../../core/checks/finding';
import { messageOf } from '../../core/errors';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';

/** Long enough to check a burst of changes once, and too short to notice. */
const DELAY_MS = 30;

/** An editor shows no more than about this many for a file. */
const MAX_DIAGNOSTICS = 1000;

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf(finding: Finding, snapshot: Snapshot): Diagnostic {
  const { rule, severity, message } = finding;
  const range = snapshot.rangeOf(finding);
  return { range, severity: SEVERITIES[severity], code: rule, source: 'microbrowser', message };
}

/** A flood of hints must not push an error out of sight. */
function mostSevere(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_DIAGNOSTICS) return findings;
  return findings
    .toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity])
    .slice(0, MAX_DIAGNOSTICS);
}

export const diagnostics: Feature = (connection, workspace) => {
  const scheduled = new Set<string>();
  const published = new Set<string>();

  async function publish(uri: string): Promise<void> {
    const result = await workspace.answer(uri, (snapshot) => ({
      version: snapshot.source.version,
      diagnostics: mostSevere(snapshot.findings).map((finding) => diagnosticOf(finding, snapshot)),
    }));
    if (result) {
      published.add(uri);
      await connection.sendDiagnostics({ uri, ...result });
    } else if (published.delete(uri)) {
      await connection.sendDiagnostics({ uri, diagnostics: [] });
    }
  }

  workspace.onChange((uri) => {
    if (scheduled.has(uri)) return;
    scheduled.add(uri);
    setTimeout(() => {
      scheduled.delete(uri);
      publish(uri).catch((error: unknown) => {
        // The connection itself has failed, so it cannot carry this message.
        console.error(`Cannot publish diagnostics: ${messageOf(error)}`);
      });
    }, DELAY_MS);
  });
  return {};
};
