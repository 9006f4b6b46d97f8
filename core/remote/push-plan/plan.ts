import { appUrlOf } from '../../project/app/app-url';
import { isPublicPath } from '../../project/app/public-files';
import { readDocument } from '../../documents/read-document';
import { kindOfFile, kindOfOutput } from '../../documents/kinds';
import { isAbsolute, referencesOf } from '../../documents/references';
import { PROJECT_FILE, type Project } from '../../project/project';
import { InputError } from '../../base/errors';
import type { Priority } from '../../facts/firmware';
import { INPUT_LIMITS } from '../../facts/limits';
import type { Target } from '../../facts/target';
import { URI_LIST_TYPE } from '../../facts/uris';
import { folderOf, pathBeside } from '../../base/file-urls';
import { pageAsData } from '../../protocol/page-as-data';
import { envelopeSizeProblem, scanPush, writePush, type Push } from '../../protocol/push-message';
import { looksLikeUriList } from '../../protocol/uri-list';
import { isValidWebUrl } from '../../base/urls';
import { modelWarnings } from '../review';
import { asWholePage, listWarnings, pageWarnings, templateWarnings } from './warnings';

/** What the user wants on the phone. */
interface PushSource {
  readonly text: string;
  /** Of the document, saved or not. */
  readonly url: string;
  /** Whether the text is only a part of the document. */
  readonly isSelection?: boolean;
  readonly project?: Project;
  /** The URL of the folder that the app server would serve, with a final slash. */
  readonly folder?: string;
}

export type Route =
  /** With `usesRoot`, the phone goes on to fetch something from its `apps.push.serverRootURL`. */
  | { readonly via: 'push'; readonly push: Push; readonly usesRoot: boolean }
  /** A file or form of the served folder. */
  | { readonly via: 'file'; readonly names: readonly string[]; readonly why: string }
  /** Text that the app server has to hold, as if it lay in `subfolder`. */
  | {
      readonly via: 'held';
      readonly subfolder: readonly string[];
      readonly kind: 'page' | 'uri-list';
      readonly text: string;
      readonly why: string;
    }
  /** A page of the user's own server, where `root` followed by `path` is its URL. */
  | { readonly via: 'app'; readonly root: string; readonly path: string };

export interface PushPlan {
  readonly route: Route;
  readonly priority: Priority;
  /** What would break on the phone. */
  readonly warnings: readonly string[];
  /** Whether it may dial or press keys, rather than only show a page. */
  readonly mayAct: boolean;
}

/** Shows at once on every firmware, even during a call. */
const PRIORITY = 'critical';

/** How a document gets onto one kind of phone. Throws an `InputError` for what cannot be pushed. */
export function planPush(source: PushSource, target: Target): PushPlan {
  const plan = planByKind(source, target);
  return { ...plan, warnings: [...modelWarnings(target), ...plan.warnings] };
}

/** The text of a URL push for a path of the app server. */
export function pushedPath(names: readonly string[]): string {
  return `/${names.map(encodeURIComponent).join('/')}`;
}

function planByKind(source: PushSource, target: Target): PushPlan {
  const { text, url, isSelection } = source;
  if (text.trim() === '') throw new InputError('There is nothing to push: the text is empty.');
  if (text.length > INPUT_LIMITS.documentBytes) {
    throw new InputError(`The text is over the limit of ${INPUT_LIMITS.documentBytes} bytes.`);
  }
  // A part of a template is plain markup, unless it has code of its own.
  const name = isSelection && !/\.(cfg|spipx)$/i.test(url) ? '' : url;
  switch (kindOfFile(name, text)) {
    case 'config':
      throw new InputError('A configuration file cannot be pushed. A phone loads it from its boot server.');
    case 'scenario':
      throw new InputError('A scenario cannot be pushed. Run it from the Test Explorer.');
    case 'template':
      return planTemplate(source, target);
    case 'push':
      return planMessage(source, target);
    case 'uri-list':
      return planList(source, PRIORITY, target);
    case 'page':
      return looksLikeUriList(text, target.firmware)
        ? planList({ ...source, isSelection: true }, PRIORITY, target)
        : planPage(source, target);
  }
}

function planPage(source: PushSource, target: Target): PushPlan {
  const push: Push = { kind: 'data', priority: PRIORITY, content: pageAsData(source.text) };
  const why = hasLocalReferences(source.text)
    ? 'it has local images or relative links'
    : misfit(push, target);
  return {
    route: why ? served(source, 'page', why) : { via: 'push', push, usesRoot: playsSound(source.text) },
    priority: PRIORITY,
    warnings: pageWarnings(source.text, why ? 'page' : 'data', target),
    mayAct: false,
  };
}

function planList(source: PushSource, priority: Priority, target: Target): PushPlan {
  const { firmware } = target;
  const push: Push = { kind: 'data', priority, content: source.text.trim(), contentType: URI_LIST_TYPE };
  const why = firmware.uriListInData
    ? misfit(push, target)
    : `firmware ${firmware.id} runs a URI list only from a URL`;
  return {
    route: why ? served(source, 'uri-list', why) : { via: 'push', push, usesRoot: playsSound(source.text) },
    priority,
    warnings: listWarnings(source.text, target),
    mayAct: true,
  };
}

/** A message goes as it is written, unless the firmware could not take it that way. */
function planMessage(source: PushSource, target: Target): PushPlan {
  const scanned = scanPush(source.text, target.firmware);
  if (scanned.kind === 'malformed') throw new InputError(`This is not a push message. ${scanned.reason}`);
  const { push } = scanned;
  const { priority, content } = push;
  const notes = scanned.notes
    .filter(({ kind }) => kind !== 'unquoted-priority')
    .map(({ message }) => message);
  if (push.kind === 'url') {
    return { route: { via: 'push', push, usesRoot: true }, priority, warnings: notes, mayAct: true };
  }
  // Links in a message are relative to the server's root, wherever its file lies.
  const part = { text: content, url: source.folder ?? source.url, folder: source.folder, isSelection: true };
  if (looksLikeUriList(content, target.firmware)) {
    const plan = planList(part, priority, target);
    return { ...plan, warnings: [...notes, ...plan.warnings] };
  }
  const why = misfit(push, target);
  const usesRoot = playsSound(content) || hasLocalReferences(content);
  return {
    route: why ? served(part, 'page', why) : { via: 'push', push, usesRoot },
    priority,
    warnings: [...notes, ...pageWarnings(content, why ? 'page' : 'data', target)],
    mayAct: false,
  };
}

function planTemplate({ text, url, isSelection, project, folder }: PushSource, target: Target): PushPlan {
  if (isSelection) throw new InputError('The selection holds template code. Push the whole file instead.');
  if (kindOfOutput('', text) !== 'page') {
    throw new InputError(
      'This template writes a push message or configuration. Run it, and push its output.',
    );
  }
  const address = project && appUrlOf(project, url);
  const form = address === undefined || isValidWebUrl(address) ? undefined : namesBelow(folder, address);
  const plan = { priority: PRIORITY, warnings: templateWarnings(text, url, target) } as const;
  if (form) return { ...plan, route: { via: 'file', names: form, why: 'it is a form' }, mayAct: false };
  if (address === undefined || project?.appUrl === undefined || !isValidWebUrl(address)) {
    throw new InputError(
      `A template has to run on your server. Give its address as "appUrl" in ${PROJECT_FILE}, and keep the file inside "appRoot".`,
    );
  }
  const root = folderOf(project.appUrl).slice(0, -1);
  const mayAct = /spipx/i.test(text) || !/<(html|body)[\s>]/i.test(text);
  return { ...plan, route: { via: 'app', root, path: address.slice(root.length) }, mayAct };
}

function served(
  { text, url, isSelection, folder }: PushSource,
  kind: 'page' | 'uri-list',
  why: string,
): Route {
  const names = namesBelow(folder, url) ?? [];
  const whole = kind === 'page' ? asWholePage(text) : text;
  if (!isSelection && whole === text && isPublicPath(names)) return { via: 'file', names, why };
  return { via: 'held', subfolder: names.slice(0, -1), kind, text: whole, why };
}

function namesBelow(folder: string | undefined, url: string): string[] | undefined {
  return folder === undefined ? undefined : pathBeside(folder + PROJECT_FILE, url)?.split('/');
}

/** Why the content cannot travel inside the push. */
function misfit(push: Push, { firmware }: Target): string | undefined {
  const body = writePush(push);
  if (envelopeSizeProblem(body, firmware)) {
    return `it is over the ${firmware.pushLimit.bytes} bytes that firmware ${firmware.id} takes in a push`;
  }
  const read = scanPush(body, firmware);
  return read.kind === 'push' && read.push.content === push.content ? undefined : 'it has tags of a push';
}

function hasLocalReferences(markup: string): boolean {
  const references = referencesOf(readDocument(asWholePage(markup)));
  return (
    references.some(({ address }) => !isAbsolute(address)) || /\s(href|action)\s*=\s*["']\?/i.test(markup)
  );
}

function playsSound(text: string): boolean {
  return /\bplay:/i.test(text);
}
