import { isDeepStrictEqual } from 'node:util';
import {
  DiagnosticSeverity,
  type Connection,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { mostSevere, type Finding, type Severity } from '../../core/checks/finding';
import { ruleUrl } from '../../core/checks/rule-url';
import { SHOW_RULE_COMMAND, STATUS_NOTIFICATION, type DocumentStatus } from '../../core/editing/messages';
import { messageOf } from '../../core/base/errors';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';
import type { ProjectReport } from '../surroundings';
import type { Workspace } from '../workspace';
import { statusOf } from './budgets';

/** A change is checked at once. Those that follow within this time are a burst, and are checked together. */
const REST_MS = 30;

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

/** Sends what is known about each document, and takes it back when the document is no longer ours. */
class Publisher {
  private readonly published = new Set<string>();
  private projectDiagnostics = new Map<string, Diagnostic[]>();
  private round = 0;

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
    await this.publishProjectReports();
  }

  private async send(params: PublishDiagnosticsParams, status?: DocumentStatus): Promise<void> {
    const sent = [this.connection.sendDiagnostics(params)];
    if (this.workspace.options.status)
      sent.push(this.connection.sendNotification(STATUS_NOTIFICATION, { uri: params.uri, status }));
    await Promise.all(sent);
  }

  private async publishProjectReports(): Promise<void> {
    const round = ++this.round;
    const reports = await this.workspace.projectReports();
    if (round !== this.round) return;
    const earlier = this.projectDiagnostics;
    this.projectDiagnostics = new Map(reports.map((report) => [report.url, projectDiagnostics(report)]));
    const sent = [...new Set([...earlier.keys(), ...this.projectDiagnostics.keys()])].flatMap((uri) => {
      const diagnostics = this.projectDiagnostics.get(uri) ?? [];
      const isNews = !isDeepStrictEqual(diagnostics, earlier.get(uri) ?? []);
      return isNews ? [this.connection.sendDiagnostics({ uri, diagnostics })] : [];
    });
    await Promise.all(sent);
  }
}

function projectDiagnostics({ url, text, problems }: ProjectReport): Diagnostic[] {
  const document = TextDocument.create(url, 'jsonc', 0, text);
  return problems.map(({ start, end, severity, message }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    severity: SEVERITIES[severity],
    source: SOURCE,
    message,
  }));
}

export const diagnostics: Feature = (connection, workspace) => {
  const scheduled = new Set<string>();
  const publisher = new Publisher(connection, workspace);
  let restsUntil = 0;

  async function check(uri: string): Promise<void> {
    scheduled.delete(uri);
    await publisher.publish(uri).catch((error: unknown) => {
      // The connection itself has failed, so it cannot carry this message.
      console.error(`Cannot publish diagnostics: ${messageOf(error)}`);
    });
    restsUntil = performance.now() + REST_MS;
  }

  workspace.onChange((uri) => {
    if (scheduled.has(uri)) return;
    scheduled.add(uri);
    const restMs = restsUntil - performance.now();
    if (restMs > 0) setTimeout(() => void check(uri), restMs);
    else setImmediate(() => void check(uri));
  });
  return {};
};
