import * as vscode from 'vscode';
import type { FileReader } from '../../core/base';
import { TypingCache } from '../../core/checks';

/** A save arrives twice, from the editor and from the disk, and a build writes several files at once. */
const GATHER_MS = 40;
const MOST_FILES = 500;

/** Tells when a file that the phone has asked for is edited, changed, created or deleted. */
export class FileWatch {
  /** The cache is emptied whenever one of the files may have changed on disk. */
  readonly cache = new TypingCache(Date);
  private readonly files = new Set<string>();
  private readonly watchers = new Map<string, vscode.Disposable>();
  private readonly changed = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  private isDisposed = false;
  private readonly edits = vscode.workspace.onDidChangeTextDocument(this.noticeEdit.bind(this));

  constructor(private readonly onChange: (has: (url: string | undefined) => boolean) => void) {}

  /** Watches whatever is read through the result. */
  through(files: FileReader): FileReader {
    return {
      read: async (url) => {
        // What is typed while the read is under way may have missed it, and must cause another.
        if (this.files.size < MOST_FILES) this.files.add(vscode.Uri.parse(url).toString());
        const bytes = await files.read(url);
        this.add(url);
        return bytes;
      },
    };
  }

  add(url: string): void {
    if (this.isDisposed || this.files.size >= MOST_FILES) return;
    const uri = vscode.Uri.parse(url);
    this.files.add(uri.toString());
    const folder = vscode.Uri.joinPath(uri, '..');
    if (uri.scheme !== 'file' || this.watchers.has(folder.path)) return;
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
    const events = [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete];
    const listeners = events.map((event) => event(this.noticeOnDisk.bind(this)));
    this.watchers.set(folder.path, vscode.Disposable.from(watcher, ...listeners));
  }

  clear(): void {
    this.stopWaiting();
    this.cache.forget();
    for (const watcher of this.watchers.values()) watcher.dispose();
    for (const collection of [this.watchers, this.files, this.changed]) collection.clear();
  }

  dispose(): void {
    this.isDisposed = true;
    this.clear();
    this.edits.dispose();
  }

  /** A keystroke waits only for the other changes of the same moment. */
  private noticeEdit({ document: { uri, isDirty }, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!this.files.has(uri.toString())) return;
    // A document without unsaved edits may just have been saved, or have followed its file.
    if (isDirty) this.cache.noteKey();
    else this.cache.forget();
    // After the first edit, VS Code sends a separate event to say that the document is now dirty.
    if (contentChanges.length === 0 && !isDirty) return;
    this.changed.add(uri.toString());
    this.immediate ??= setImmediate(this.report.bind(this));
  }

  private noticeOnDisk(uri: vscode.Uri): void {
    if (!this.files.has(uri.toString())) return;
    this.cache.forget();
    this.changed.add(uri.toString());
    this.timer ??= setTimeout(this.report.bind(this), GATHER_MS);
  }

  private report(): void {
    const changed = new Set(this.changed);
    this.changed.clear();
    this.stopWaiting();
    this.onChange((url) => url !== undefined && changed.has(vscode.Uri.parse(url).toString()));
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    clearImmediate(this.immediate);
    this.timer = this.immediate = undefined;
  }
}
