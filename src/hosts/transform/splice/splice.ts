/*
 * Writes a file with its edits. The user's code stays as written and on its lines, and new code takes no line of
 * its own, so a stack trace or a later compiler's error has the right line even where no source map is read.
 *
 *   function half(n) {                      function half(n) {
 *     contract({                              if (!(n > 0)) __fail(…);
 *       pre: () => n > 0,             →
 *     });
 *     return n / 2; // exact                  return n / 2; // exact
 *   }                                       }
 */

import { generate } from '@babel/generator';
import * as t from '@babel/types';
import type { Edit } from './edits.ts';
import { type Kept, KeptParts } from './kept.ts';
import { lineStartsOf, type Mark, Writer } from './writer.ts';

type Range = [start: number, end: number];

/** `edits` are in order, and `comments` are all those of the text. */
export function splice(
  text: string,
  edits: Edit[],
  comments: t.Comment[],
  isMapped: boolean,
): { code: string; mappings: string } {
  const writer = new Writer(text, isMapped);
  new Splicer(writer, comments).copyEdited([0, text.length], edits);
  return { code: writer.code, mappings: writer.mappings() };
}

class Splicer {
  readonly #writer: Writer;
  readonly #source: string;
  /** From each end of a comment to its other end. */
  readonly #commentEnds = new Map<number, number>();
  readonly #commentStarts = new Map<number, number>();
  /** Stands on both sides of a placeholder's number, and nowhere in the source. */
  #delimiter = '\0';

  constructor(writer: Writer, comments: t.Comment[]) {
    this.#writer = writer;
    this.#source = writer.source;
    for (const { start, end } of comments) {
      this.#commentEnds.set(start!, end!);
      this.#commentStarts.set(end!, start!);
    }
    while (this.#source.includes(this.#delimiter)) this.#delimiter += '@';
  }

  copyEdited([start, end]: Range, edits: Edit[]): void {
    let position = start;
    for (const edit of edits) {
      if (edit.previous && lacksSemicolon(edit.previous, this.#source)) {
        this.#writer.copy(position, (position = edit.previous.end!));
        this.#writer.write(';');
      }
      this.#writer.copy(position, edit.start);
      if (edit.added.length) this.#print(edit);
      this.#writer.catchUp((position = edit.end));
    }
    this.#writer.copy(position, end);
  }

  #print(edit: Edit): void {
    const kept = new KeptParts(edit, (index) => this.#placeholder(index));
    const nodes = kept.hollowed();
    const ranges = this.#rangesOf(kept.parts, edit);
    chooseComments(kept, ranges, edit);

    // The generator trims its output. The last placeholder saves the line break after a closing comment.
    const { code, marks } = printOnOneLine([...nodes, this.#placeholder(-1)], edit, this.#writer.isMapped);
    const pieces = code.split(this.#delimiter);
    const marksIn = markReader(marks);
    const isAppended = !edit.removed.length && edit.start === edit.previous?.end;
    if (isAppended) this.#writer.write(' ');
    for (let index = 0, offset = 0; index < pieces.length - 1; index += 2) {
      const [printed, number] = [pieces[index]!, pieces[index + 1]!];
      const part = kept.parts[Number(number)];
      // The source has its own space between two kept statements, and after what is replaced.
      const needsNoSpace = printed === ' ' || (!part && (edit.removed.length > 0 || isAppended));
      this.#writer.write(
        needsNoSpace ? printed.replace(/ $/, '') : printed,
        marksIn([offset, offset + printed.length - 1]),
      );
      if (part) this.#copyKept(part, ranges[Number(number)]!);
      offset += printed.length + number.length + 2 * this.#delimiter.length;
    }
  }

  #placeholder(index: number): t.Identifier {
    return { type: 'Identifier', name: this.#delimiter + index + this.#delimiter };
  }

  #copyKept({ kind, node, edits }: Kept, [start, end]: Range): void {
    // A line break before a value could end its `return`.
    if (kind !== 'value') this.#writer.catchUp(start);
    if (kind === 'lead-in') return this.#writer.copy(start, end);
    this.copyEdited([start, node.end!], edits);
    if (kind === 'statement' && lacksSemicolon(node, this.#source)) this.#writer.write(';');
    this.#writer.copy(node.end!, end);
  }

  /** A kept statement takes along the space and the comments around it. */
  #rangesOf(parts: Kept[], edit: Edit): Range[] {
    let reached = edit.start;
    return parts.map(({ kind, node }) => {
      if (kind === 'value') return [node.start!, (reached = node.end!)];
      const start = Math.max(this.#endOfTokenBefore(node.start!), reached);
      reached = kind === 'lead-in' ? node.start! : Math.min(this.#startOfTokenAfter(node.end!), edit.end);
      return [start, reached];
    });
  }

  #endOfTokenBefore(offset: number): number {
    for (;;) {
      if (this.#commentStarts.has(offset)) offset = this.#commentStarts.get(offset)!;
      else if (/\s/.test(this.#source.charAt(offset - 1))) offset--;
      else return offset;
    }
  }

  #startOfTokenAfter(offset: number): number {
    for (;;) {
      if (this.#commentEnds.has(offset)) offset = this.#commentEnds.get(offset)!;
      else if (/\s/.test(this.#source.charAt(offset))) offset++;
      else return offset;
    }
  }
}

/** Tells the generator to print the comments that would otherwise be lost, and no others. */
function chooseComments({ comments }: KeptParts, copied: Range[], edit: Edit): void {
  for (const { comment, holder, reached } of comments) {
    // A hint for coverage tools, which we have added.
    if (!comment.loc) continue;
    const isIn = ([start, end]: Range): boolean => start <= comment.start! && comment.end! <= end;
    const isInPlace = isIn([reached, edit.end]);
    // Such as `/* @vite-ignore */`, in a clause that has moved. It takes no line, so it can go along.
    const isAnnotation =
      comment.type === 'CommentBlock' &&
      comment.loc!.start.line === comment.loc!.end.line &&
      t.isExpression(holder) &&
      holder.loc !== edit.removed[0]?.loc;
    comment.ignore = !(isInPlace || isAnnotation) || copied.some(isIn);
  }
}

function printOnOneLine(nodes: t.Node[], edit: Edit, sourceMaps: boolean): { code: string; marks: Mark[] } {
  const program = { type: 'Program', body: nodes, directives: [] } as unknown as t.Program;
  const { code, decodedMap } = generate(program, { concise: true, sourceMaps, sourceFileName: '.' }) as {
    code: string;
    decodedMap?: { mappings: number[][][] };
  };
  if (!decodedMap) return { code, marks: [] };

  // Generated code with no place of its own is mapped to what it replaces or follows.
  const place = edit.removed[0]?.loc?.start ?? edit.previous?.loc?.end;
  const marks: Mark[] = place ? [{ offset: 0, line: place.line - 1, column: place.column }] : [];
  const lineStarts = lineStartsOf(code, /\n/g);
  decodedMap.mappings.forEach((segments, row) => {
    for (const [offset, , line, column] of segments)
      if (line !== undefined) marks.push({ offset: lineStarts[row]! + offset!, line, column: column! });
  });
  return { code, marks };
}

/** Hands out the marks of one piece of printed code after another. Each piece starts with the mark then in force. */
function markReader(marks: Mark[]): (piece: Range) => Mark[] {
  let next = 0;
  return ([first, last]) => {
    while (marks[next] && marks[next]!.offset <= first) next++;
    const found = next && first < last ? [{ ...marks[next - 1]!, offset: 0 }] : [];
    for (; marks[next] && marks[next]!.offset < last; next++)
      found.push({ ...marks[next]!, offset: marks[next]!.offset - first });
    return found;
  };
}

/** Whether only the line break ends this statement or member, so that new code after it could continue it. */
function lacksSemicolon(node: t.Node, source: string): boolean {
  if (source[node.end! - 1] === ';') return false;
  if (t.isIfStatement(node)) return lacksSemicolon(node.alternate ?? node.consequent, source);
  if (t.isFor(node) || t.isWhileStatement(node) || t.isLabeledStatement(node) || t.isWithStatement(node))
    return lacksSemicolon(node.body, source);
  if ('declaration' in node && t.isDeclaration(node.declaration))
    return lacksSemicolon(node.declaration, source);
  if (t.isTSModuleDeclaration(node)) return !node.body;
  return !ENDS_IN_BLOCK.test(node.type);
}

const ENDS_IN_BLOCK =
  /^(?:(?:Block|Try|Switch)Statement|(?:Function|Class|(?:TS)?Enum|(?:TS)?Interface)Declaration|Class(?:Private)?Method|StaticBlock|Declare(?:Class|Module|Interface|Enum))$/;
