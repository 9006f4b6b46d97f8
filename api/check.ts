import { hidePasswords, InputError } from '../core/base';
import { placeOf } from '../core/checks';
import { classify, documentReaderFor, examine, roughText } from '../core/documents';
import { LineMap } from '../core/markup';
import { foldersAround } from '../core/project';
import { disk } from '../network/files';
import { Checkers } from '../network/setup/checkers';
import type { CheckOptions, Finding } from './contract.cjs';
import { settingsOf } from './settings';

const UNNAMED = 'text';

export async function check(content: string | Uint8Array, options: CheckOptions = {}): Promise<Finding[]> {
  if (typeof content !== 'string' && !ArrayBuffer.isView(content))
    throw new TypeError('check takes the text of a file, as a string or as bytes.');
  const { file = UNNAMED } = options;
  const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : roughText(content);
  const { kind, reason } = classify(examine(file, text), { path: file, choice: 'named' });
  if (!kind) throw new InputError(`The text is not checked: ${reason}.`);

  const settings = settingsOf(options);
  const url = settings.caller.urlOf(file);
  const project = await settings.projectAround(url);
  const checker = await new Checkers(settings, options.idle).checkerOf(options.file && url, project);
  const document = (await documentReaderFor(text, kind, { fileName: file }))(
    typeof content === 'string' ? text : content,
    kind,
  );
  if (document.kind === 'program' && document.program.outputs.length === 0)
    throw new InputError(
      'The text is not checked: no markup for these phones could be read from its strings.',
    );
  const findings = await checker.check(
    document,
    disk.within(foldersAround(url, project, [settings.caller.folderUrl])),
  );
  const lines = new LineMap(document.text);
  return findings.map((finding) => {
    const { line, column } = placeOf(finding, lines);
    const { rule, severity, message } = finding;
    return { file, line, column, rule, severity, message: hidePasswords(message) };
  });
}
