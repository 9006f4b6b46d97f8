import type { ProgramOutput } from '../../documents/programs/output';
import type { Program } from '../../documents/programs/program';
import type { Span } from '../../markup/tree';
import { replacing, guess } from '../finding';
import type { Report } from '../topic';
import { reportUnescaped } from '../topics/escaping';
import { escapingFix } from './escaping-fix';

/** After a mistake in the code, a string may lack its neighbours, which only these rules would notice. */
const NEEDS_ALL_STRINGS =
  /^(?:stray-end-tag|unterminated-markup|xml-syntax|raw-less-than|missing-attribute-value|push-malformed)$/;

/** Takes the findings of one output to the strings that they stand in. */
export function inSource(output: ProgramOutput, { unread }: Program, report: Report<string>): Report<string> {
  return (rule, span, message, ...fixes) => {
    const place = output.spanInSource(span);
    if (!place || (unread?.reason === 'syntax' && place.end >= unread.start && NEEDS_ALL_STRINGS.test(rule)))
      return;
    report(rule, place, message, ...fixes.flatMap((fix) => output.fixInSource(fix) ?? []));
  };
}

/** The rules about the code itself. Those about its markup are applied to each output. */
export function checkCode(text: string, program: Program, report: Report<string>): void {
  const { unread, language } = program;
  for (const output of program.outputs) {
    for (const { start, piece } of output.holes) {
      const { holds, place, source } = piece;
      if (holds === 'entities') reportEntities(place, report);
      else if (holds === 'data' && isReadAsMarkup(output, start))
        reportUnescaped(report, place, source, escapingFix(text, place, program));
    }
  }
  if (!unread) return;
  const messages = {
    syntax: `This cannot be read as ${language}, so the markup in this statement is not checked.`,
    language: `In ${language}, only a push that stands whole in one string is checked, and this markup is not.`,
    size: 'This program is too large, or branches too much, so the markup in its strings is not checked.',
  };
  report('unread-code', unread, messages[unread.reason]);
}

function reportEntities(name: Span, report: Report<string>): void {
  const message =
    'htmlentities writes names such as &eacute;, which XML lacks, so an accent makes the phone show an error. Use htmlspecialchars.';
  report(
    'html-entities',
    name,
    message,
    guess(replacing('Change to htmlspecialchars', name, 'htmlspecialchars')),
  );
}

/** Escaping would be wrong in a list of URIs, in a CDATA section, and for code that prints whole attributes. */
function isReadAsMarkup({ document }: ProgramOutput, offset: number): boolean {
  if (document.kind !== 'template') return false;
  const before = document.text.slice(0, offset);
  if (before.lastIndexOf('<![CDATA[') > before.lastIndexOf(']]>')) return false;
  const tag = before.slice(before.lastIndexOf('<'));
  return !tag.startsWith('<') || !/^[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*)*$/.test(tag);
}
