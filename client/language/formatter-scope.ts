import {
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  type LanguageClient,
  type StaticFeature,
} from 'vscode-languageclient/node';
import { LANGUAGE_ID } from '../../core/editing';

/** A second formatter for other languages would make VS Code ask which one to use, in every file. */
export function formatOnlyOurMode(client: LanguageClient): StaticFeature {
  const registerOptions = { documentSelector: [{ language: LANGUAGE_ID }] };
  return {
    initialize() {
      for (const feature of [
        client.getFeature(DocumentFormattingRequest.method),
        client.getFeature(DocumentRangeFormattingRequest.method),
      ]) {
        feature.clear();
        feature.register({ id: LANGUAGE_ID, registerOptions });
      }
    },
    fillClientCapabilities: () => undefined,
    getState: () => ({ kind: 'static' }),
    clear: () => undefined,
  };
}
