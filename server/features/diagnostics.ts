import {
  DiagnosticSeverity,
  type Connection,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import type { Finding, Severity } from '../../core/checks/finding';
import { ruleUrl } from '../../core/checks/rule-url';
import type { FileNote } from '../../core/config/file-note';
import { SHOW_RULE_COMMAND, STATUS_NOTIFICATION, type DocumentStatus } from '../../core/editing/messages';
import { messageOf } from '../../core/errors';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';
import type { Workspace } from '../workspace';
import { statusOf } from './budgets';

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

const SOURCE = 'microbrowser';

export function diagnosticOf(finding: Finding, snapshot: Snapshot, workspace: Workspace): Diagnostic {
  const { rule, severity, message } = finding;
  // Given a link to a file, VS Code opens its source at the top, whatever section the link names.
  const href = workspace.hasCommand(SHOW_RULE_COMMAND)
    ? `command:${SHOW_RULE_COMMAND}?${encodeURIComponent(JSON.stringify([rule]))}`
    : ruleUrl(rule, workspace.host.installUrl);
  const range = snapshot.rangeOf(finding);
  return {
    range,
    severity: SEVERITIES[severity],
    code: rule,
    codeDescription: { href },
    source: SOURCE,
    message,
  };
}

/** A flood of hints must not push an error out of sight. */
function mostSevere(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_DIAGNOSTICS) return findings;
  return findings
    .toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity])
    .slice(0, MAX_DIAGNOSTICS);
}

/** Sends what is known about each document, and takes it back when the document is no longer ours. */
class Publisher {
  private readonly published = new Set<string>();
  private projectFiles: readonly string[] = [];
  private lastNotes = JSON.stringify([]);

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  async publish(uri: string): Promise<void> {
    const result = await this.workspace.answer(uri, async (snapshot) => ({
      snapshot,
      findings: mostSevere(await snapshot.allFindings()),
      status: this.workspace.options.status ? await statusOf(snapshot) : undefined,
    }));
    if (!result) {
      if (this.published.delete(uri)) await this.send({ uri, diagnostics: [] });
    } else if (this.workspace.isCurrent(result.snapshot)) {
      const { snapshot, findings, status } = result;
      const diagnostics = findings.map((finding) => diagnosticOf(finding, snapshot, this.workspace));
      this.published.add(uri);
      await this.send({ uri, version: snapshot.source.version, diagnostics }, status);
    }
    await this.publishProjectNotes();
  }

  private async send(params: PublishDiagnosticsParams, status?: DocumentStatus): Promise<void> {
    const sent = [this.connection.sendDiagnostics(params)];
    if (this.workspace.options.status)
      sent.push(this.connection.sendNotification(STATUS_NOTIFICATION, { uri: params.uri, status }));
    await Promise.all(sent);
  }

  private async publishProjectNotes(): Promise<void> {
    const { faults, warnings } = await this.workspace.projectNotes();
    const all = [
      ...faults.map((note) => located(note, 'error')),
      ...warnings.map((note) => located(note, 'warning')),
    ];
    const notes = [...new Map(all.map((note) => [JSON.stringify(note), note])).values()];
    if (JSON.stringify(notes) === this.lastNotes) return;
    const uris = new Set([...this.projectFiles, ...notes.map(({ uri }) => uri)]);
    this.lastNotes = JSON.stringify(notes);
    this.projectFiles = notes.map(({ uri }) => uri);
    const sent = [...uris].map((uri) => {
      const diagnostics = notes.filter((note) => note.uri === uri).map(({ diagnostic }) => diagnostic);
      return this.connection.sendDiagnostics({ uri, diagnostics });
    });
    await Promise.all(sent);
  }
}

function located(
  { url, position, message }: FileNote,
  level: Severity,
): { uri: string; diagnostic: Diagnostic } {
  const start = { line: (position?.line ?? 1) - 1, character: (position?.column ?? 1) - 1 };
  return {
    uri: url,
    diagnostic: { range: { start, end: start }, severity: SEVERITIES[level], source: SOURCE, message },
  };
}

export const diagnostics: Feature = (connection, workspace) => {
  const scheduled = new Set<string>();
  const publisher = new Publisher(connection, workspace);

  workspace.onChange((uri) => {
    if (scheduled.has(uri)) return;
    scheduled.add(uri);
    setTimeout(() => {
      scheduled.delete(uri);
      publisher.publish(uri).catch((error: unknown) => {
        // The connection itself has failed, so it cannot carry this message.
        console.error(`Cannot publish diagnostics: ${messageOf(error)}`);
      });
    }, DELAY_MS);
  });
  return {};
};
