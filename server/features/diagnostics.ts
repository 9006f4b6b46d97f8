import { isDeepStrictEqual } from 'node:util';
import {
  DiagnosticSeverity,
  type Connection,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../../core/base';
import { mostSevere, ruleUrl, type Finding } from '../../core/checks';
import { SHOW_RULE_COMMAND, STATUS_NOTIFICATION, type DocumentStatus } from '../../core/editing';
import type { Severity } from '../../core/facts';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';
import type { ProjectReport } from '../nearby-files';
import type { OpenDocuments } from '../open-documents';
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

export function diagnosticOf(finding: Finding, snapshot: Snapshot, documents: OpenDocuments): Diagnostic {
  const { rule, severity, message } = finding;
  // Given a link to a file, VS Code opens its source at the top, whatever section the link names.
  const href = documents.hasCommand(SHOW_RULE_COMMAND)
    ? `command:${SHOW_RULE_COMMAND}?${encodeURIComponent(JSON.stringify([rule]))}`
    : ruleUrl(rule, documents.host.installUrl);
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
    private readonly documents: OpenDocuments,
  ) {}

  async publish(uri: string): Promise<void> {
    const result = await this.documents.answer(uri, async (snapshot) => ({
      snapshot,
      findings: mostSevere(await snapshot.allFindings()),
      status: this.documents.options.status ? await statusOf(snapshot) : undefined,
    }));
    if (!result) {
      if (this.published.delete(uri)) await this.send({ uri, diagnostics: [] });
    } else if (this.documents.isCurrent(result.snapshot)) {
      const { snapshot, findings, status } = result;
      const diagnostics = findings.map((finding) => diagnosticOf(finding, snapshot, this.documents));
      this.published.add(uri);
      await this.send({ uri, version: snapshot.source.version, diagnostics }, status);
    }
    await this.publishProjectReports();
  }

  private async send(params: PublishDiagnosticsParams, status?: DocumentStatus): Promise<void> {
    const sent = [this.connection.sendDiagnostics(params)];
    if (this.documents.options.status)
      sent.push(this.connection.sendNotification(STATUS_NOTIFICATION, { uri: params.uri, status }));
    await Promise.all(sent);
  }

  private async publishProjectReports(): Promise<void> {
    const round = ++this.round;
    const reports = await this.documents.projectReports();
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

export const diagnostics: Feature = (connection, documents) => {
  const scheduled = new Set<string>();
  const publisher = new Publisher(connection, documents);
  let restsUntil = 0;

  async function check(uri: string): Promise<void> {
    scheduled.delete(uri);
    if (documents.isShutDown) return;
    await publisher.publish(uri).catch((error: unknown) => {
      // The connection itself has failed, so it cannot carry this message.
      console.error(`Cannot publish diagnostics: ${messageOf(error)}`);
    });
    restsUntil = performance.now() + REST_MS;
  }

  documents.onChange((uri) => {
    if (scheduled.has(uri)) return;
    scheduled.add(uri);
    const restMs = restsUntil - performance.now();
    if (restMs > 0) setTimeout(() => void check(uri), restMs);
    else setImmediate(() => void check(uri));
  });
  return {};
};
