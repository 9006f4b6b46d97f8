import * as vscode from 'vscode';
import { urlOf } from '../documents';
import { projectOf, targetOf } from '../targets';
import { pageFiles } from './page-files';
import { PhonePanel } from './phone-panel';
import { Simulator } from './simulator';

/** The one phone beside the editor. It lives as long as its panel, and follows the previewed document. */
export class Preview {
  document: vscode.TextDocument | undefined;
  private session: { simulator: Simulator; panel: PhonePanel } | undefined;
  private readonly edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) this.follow(document);
  });

  constructor(private readonly extension: vscode.Uri) {}

  async show(document: vscode.TextDocument): Promise<void> {
    const { phone } = await this.reveal(document.uri);
    this.document = document;
    phone.open(urlOf(document.uri));
  }

  /** Opens the panel if need be, with the model that is set for `resource`. */
  async reveal(resource: vscode.Uri): Promise<Simulator> {
    const target = targetOf(resource, await projectOf(resource));
    if (this.session) {
      this.session.panel.reveal();
      return this.session.simulator;
    }
    const simulator = new Simulator(
      target,
      pageFiles(() => this.document?.uri),
    );
    const panel = new PhonePanel(this.extension, simulator);
    this.session = { simulator, panel };
    panel.onDidClose(() => {
      this.session = this.document = undefined;
      void simulator.dispose();
    });
    return simulator;
  }

  dispose(): void {
    this.edits.dispose();
    this.session?.panel.dispose();
  }

  private follow(edited: vscode.TextDocument): void {
    const phone = this.session?.simulator.phone;
    const url = urlOf(edited.uri);
    if (phone?.screen().url === url) phone.reloadInPlace();
    else if (edited === this.document) phone?.open(url);
  }
}
