import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { OpenDocuments } from './open-documents';

/** Registers its handlers, and returns the capabilities to announce for them. */
export type Feature = (connection: Connection, documents: OpenDocuments) => ServerCapabilities;
