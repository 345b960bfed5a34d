// Keeps users' text and code from being read as Markdown.
import { inert } from '../wording.ts';

/** As `inert`, but keeps line breaks and tabs. */
export function inertLines(text: string): string {
  return text.replace(/[^\n\t]+/g, inert);
}

/** Text on one line, in which nothing is Markdown, HTML, an automatic link or GitHub's maths. */
export function prose(text: string): string {
  return inert(text.trim().replace(/\s+/g, ' '))
    .replace(/[\\`*_[\]<>&|~#$@{}]|:(?=\S)|\/(?=\/)|(?<=\*)\/|(?<=www)\./gi, '\\$&')
    .replace(/^[-+=]|(?<=^\d+)[.)]/, '\\$&');
}

/** A code span. It cannot hold a line break, which therefore shows as an escape. */
export function code(text: string): string {
  const ticks = backticksAround(text, 1);
  // A renderer takes one space off each end, if both have one.
  const space = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return ticks + space + inert(text) + space + ticks;
}

/** A code span for code that may run over several lines. */
export function inline(text: string): string {
  return code(text.replace(/\s*\n\s*/g, ' '));
}

/** A fenced block. The first line has lost its indentation, so the others lose what they share. */
export function fence(text: string): string {
  const [first, ...rest] = text.split('\n');
  const shared = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  // In a template literal the indentation is data.
  const lines = hasMultilineTemplate(text) ? rest : rest.map((line) => line.slice(shared));
  const ticks = backticksAround(text, 3);
  return [`${ticks}ts`, inertLines([first, ...lines].join('\n')), ticks].join('\n');
}

function hasMultilineTemplate(text: string): boolean {
  return text.split('\n').some((line) => line.split('`').length % 2 === 0);
}

function backticksAround(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
