// What can go wrong for a command, and how it is put into words.
import { getSystemErrorMap } from 'node:util';
import { codeFrame } from '../code-frame.ts';
import type { CompileError } from '../diagnostics.ts';
import { inert } from '../wording.ts';
import type { Warning } from '../hosts/babel/warnings.ts';
import type { ParseError } from '../hosts/transform/parse.ts';

/** The command line is wrong, so nothing can be done. */
export class UsageError extends Error {}

/** One file or folder cannot be read, and the others go on. */
export class FileError extends Error {}

export interface Problem {
  severity: 'error' | 'warning';
  file: string;
  reason: string;
  /** What a problem at a place in the code has. The column counts from 0. */
  at?: { line: number; column: number; code: string; frame: string; fix?: string };
}

export function compileProblem(severity: Problem['severity'], error: Warning): Problem {
  const { loc, reason, code, frame, fix } = error;
  return { severity, file: loc.file, reason, at: { line: loc.line, column: loc.column, code, frame, fix } };
}

/** Puts into words whatever was thrown while a file with this text was compiled. */
export function problemsOf(error: unknown, file: string, text: string): Problem[] {
  // Told by their fields, since the help loads this module too, and must not load the parser.
  const { all } = error as Partial<CompileError>;
  if (all) return all.map((each) => compileProblem('error', each));
  const isSyntax = error instanceof SyntaxError && 'loc' in error;
  return [isSyntax ? syntaxProblem(error as ParseError, file, text) : problemOf(error, file)];
}

/** For an error with no place in the code. */
export function problemOf(error: unknown, file: string): Problem {
  return { severity: 'error', file, reason: reasonOf(error) };
}

function syntaxProblem(error: ParseError, file: string, text: string): Problem {
  const { line, column } = error.loc;
  // The message is `file: reason (line:column)` and a frame. For a declaration file it has no name.
  const [first = ''] = error.message.split(` (${line}:${column})`);
  const reason = (error.loc.file ? first.slice(`${inert(error.loc.file)}: `.length) : first).replace(
    /\.?$/,
    '.',
  );
  const frame = codeFrame({ code: text }, error.loc, error.loc);
  return { severity: 'error', file, reason, at: { line, column, code: 'syntax', frame } };
}

export function reasonOf(error: unknown): string {
  if (error instanceof FileError) return error.message;
  const { code, errno, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'No such file or folder.';
  if (errno)
    return `Cannot be ${'isWrite' in (error as Error) ? 'written' : 'read'}: ${systemReason(error as Error)}.`;
  if (/call stack/.test(message))
    return 'The code nests too deeply to compile. Split up its longest expression.';
  return `Cannot be compiled: ${message.split('\n')[0]}`;
}

export function systemReason({ errno, message }: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(errno!)?.[1] ?? message;
}

/** The first line is in the form that editors and terminals turn into a link. */
export function formatProblem({ severity, file, reason, at }: Problem): string {
  if (!at) return inert(`${file}: ${severity}: ${reason}`) + '\n';
  const head = inert(`${file}:${at.line}:${at.column + 1}: ${severity}: ${reason} [${at.code}]`);
  return `${head}\n${at.frame}\n${at.fix ? `Fix: ${at.fix}\n` : ''}\n`;
}
