import type { ProjectForm } from '../parse-project';
import { readNamedFile, type Project } from '../project';
import { pathBeside } from '../../base/file-urls';
import type { FileReader } from '../../base/ports';

/** The entry of `forms` that answers a local URL, whatever its query. */
export function formAt(project: Project, url: string): ProjectForm | undefined {
  const path = pathBeside(project.url, url);
  return path === undefined ? undefined : project.forms.get(path);
}

/**
 * Answers the project's `forms` with a page in UTF-8, and any other URL with undefined. `posted` is a URL-encoded
 * body. Files are read anew each time, and one that cannot be used rejects with an `InputError`.
 */
export function localForms(
  project: Project | undefined,
  files: FileReader,
): (url: string, posted: string | undefined) => Promise<Uint8Array | undefined> {
  return async (url, posted) => {
    const form = project && formAt(project, url);
    if (!form) return undefined;
    const fields = new Map([...new URL(url).searchParams, ...new URLSearchParams(posted)]);
    return new TextEncoder().encode(await answer(form, fields, files));
  };
}

async function answer(
  form: ProjectForm,
  fields: ReadonlyMap<string, string>,
  files: FileReader,
): Promise<string> {
  const { filterRecords, parseRecords } = await import('./records');
  const template = await readNamedFile(form.template, files);
  const all = form.records ? parseRecords(await readNamedFile(form.records, files), form.records) : [];
  const found = filterRecords(all, form.filters, fields);
  const records = found.slice(0, form.limit);
  const { fillTemplate } = await import('./fill-template');
  return fillTemplate(template, form.template, {
    form: Object.fromEntries(fields),
    records,
    count: found.length,
    more: found.length - records.length,
  });
}
