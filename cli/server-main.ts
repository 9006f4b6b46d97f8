import { serveLanguage } from './lsp';

serveLanguage();
