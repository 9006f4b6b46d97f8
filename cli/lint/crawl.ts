import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { counted, folderOf, InputError, isLoopback, isWebUrl } from '../../core/base';
import {
  couldTryForms,
  crawl,
  describeShare,
  foldRepeats,
  shortfallOf,
  stepsTo,
  summaryOf,
  type CrawledPage,
  type CrawlReport,
  type Progress,
} from '../../core/crawl';
import { isOnApp, Tracer, type SourcePlace } from '../../core/project';
import { systemClock } from '../../network/clock';
import { disk } from '../../network/files';
import { Checkers } from '../../network/setup/checkers';
import { setUpPhone } from '../../network/setup/phone-setup';
import { RunSettings } from '../../network/setup/run-settings';
import { EXIT, type ExitStatus } from '../exit-status';
import { identify, type Input } from '../inputs';
import { interruptible } from '../interrupt';
import type { OutputLine, Terminal } from '../terminal';
import { withApps } from '../with-app';
import type { LintOptions } from './lint';
import { FindingPrinter, textLine } from './report';
import { resultsOf, type Result } from './results';

const PAGES_PER_PROGRESS_LINE = 25;
const LONGEST_PATH = 7;

export async function lintCrawl(
  [argument = '', ...others]: readonly string[],
  options: LintOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  if (others.length > 0) throw new InputError('--crawl takes one start page.');
  if (options.fix) throw new InputError('--crawl only checks. Use --fix on the files, without it.');
  const report = await crawlFrom(await identify(argument, terminal), options, terminal);
  const { pages, startFailure, cutShortBy } = report;

  if (options.format === 'text') terminal.print(textReport(pages, terminal));
  else {
    const reporter = new FindingPrinter(options.format, terminal);
    for (const page of pages) await reporter.add(resultsOfPage(page, terminal));
    reporter.end();
  }
  if (startFailure) terminal.error(startFailure);
  const shortfall = shortfallOf(report);
  const cure = cutShortBy === 'pages' || cutShortBy === 'images' ? ' Raise --max-pages to see more.' : '';
  if (shortfall) terminal.warn(shortfall + cure);
  terminal.tell(summaryOf(report) + (couldTryForms(report) ? ' --forms submits those that use GET.' : ''));

  const hasErrors = pages.some(({ findings }) => findings.some(({ severity }) => severity === 'error'));
  return hasErrors || startFailure || cutShortBy === 'cancelled' ? EXIT.failed : EXIT.fine;
}

async function crawlFrom(input: Input, options: LintOptions, terminal: Terminal): Promise<CrawlReport> {
  if (input.kind === 'folder')
    throw new InputError(`--crawl starts at a page, and "${input.name}" is a folder.`);
  const settings = new RunSettings(options, terminal);
  const project = await settings.projectOf(input);
  const modelGroups = await new Checkers(settings, options.idle).modelGroupsOf(project);
  const { options: setup, pages } = await setUpPhone(settings, project);
  const start = input.kind === 'url' ? input.url : pages.admitInput(input);
  const phone = { ...setup, clock: systemClock };
  const checks = { project, modelGroups, idle: options.idle };
  const isOwn =
    project && (isOnApp(project, start) || (isWebUrl(start) && isLoopback(new URL(start).hostname)));
  const tracer = isOwn ? new Tracer(folderOf(project.url), disk.scanner()) : undefined;
  const { maxPages, forms } = options;
  return withApps(terminal, async (startApp) => {
    if (isOnApp(project, start)) await startApp(project);
    return interruptible((signal) =>
      crawl(start, { phone, checks, signal, maxPages, forms, tracer, onProgress: progressOn(terminal) }),
    );
  });
}

/** Whole lines now and then, which suit the log of a CI job as well as a terminal. */
function progressOn(terminal: Terminal): (progress: Progress) => void {
  let next = 1;
  return ({ fetched, waiting }) => {
    if (fetched < next || waiting === 0) return;
    next = fetched + PAGES_PER_PROGRESS_LINE;
    terminal.tell(`Fetched ${counted(fetched, 'page')}, ${waiting} waiting…`);
  };
}

function inputOf({ url }: CrawledPage, terminal: Terminal): Input {
  if (isWebUrl(url)) return { kind: 'url', name: url, url };
  const file = fileURLToPath(url);
  const name = path.relative(terminal.resolve('.'), file) + new URL(url).search;
  return { kind: 'file', name, url, path: file };
}

function pathTo(page: CrawledPage): CrawledPage[] {
  return [...stepsTo(page).map((step) => step.page), page];
}

function sourceOf({ url, from }: SourcePlace, terminal: Terminal) {
  return { file: terminal.nameOf(url), line: from.line + 1, column: from.column + 1 };
}

function originText(origins: readonly SourcePlace[], terminal: Terminal): string {
  const places = origins.map((origin) => Object.values(sourceOf(origin, terminal)).join(':'));
  return `${origins.every(({ isData }) => isData) ? 'data printed' : 'printed'} by ${places.join(' or ')}`;
}

function resultsOfPage(page: CrawledPage, terminal: Terminal): Result[] {
  const inputs = pathTo(page).map((step) => inputOf(step, terminal));
  const detailsOf = ({ template, origins }: CrawledPage['findings'][number]) => {
    const sources = origins.map((origin) => sourceOf(origin, terminal));
    return { path: inputs, template, sources: sources.length > 0 ? sources : undefined };
  };
  return resultsOf(inputOf(page, terminal), page.text, page.findings, detailsOf);
}

/** Errors come last, where a terminal leaves them in view. */
function textReport(pages: readonly CrawledPage[], terminal: Terminal): OutputLine[] {
  const entries = foldRepeats(pages).flatMap(({ page, findings }) => {
    const results = resultsOf(inputOf(page, terminal), page.text, findings);
    return results.map((result, index) => {
      const { template, morePages = 0, origins = [] } = findings[index] ?? {};
      const notes = [
        morePages > 0 && `the same on ${counted(morePages, 'more page')} of ${page.pattern}`,
        morePages === 0 && template && `on ${describeShare(template)}`,
        origins.length > 0 && originText(origins, terminal),
        page.from && `path: ${pathText(page)}`,
      ].flatMap((note): OutputLine[] => (note ? [[{ text: `  ${note}`, colour: 'grey' }]] : []));
      return { rank: Number(result.severity === 'error'), lines: [textLine(result), ...notes] };
    });
  });
  return entries.sort((a, b) => a.rank - b.rank).flatMap(({ lines }) => lines);
}

function pathText(page: CrawledPage): string {
  const names = pathTo(page).map(({ name }) => name);
  const surplus = names.length - LONGEST_PATH + 1;
  if (surplus > 1) names.splice(Math.floor(LONGEST_PATH / 2), surplus, `(${surplus} more)`);
  return names.join(' > ');
}
