/* Finds the scripts of a component with no help from its framework. It reads only as much markup as that takes. */

export interface Block {
  start: number;
  end: number;
  /** As an extension: `ts`. */
  language: string | undefined;
}

/** An attribute may hold `>`: generic="T extends Array<U>". */
const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|\`[^\`]*\`|[^"'\`>])*)?`;
const COMMENT = String.raw`<!--[^]*?-->`;
/** A slash opens a regular expression where no value stands before it. */
const REGEX = String.raw`/(?<=(?:[(,=:[!&|?;]|=>|\breturn)\s*/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+/`;
/** The parts of JavaScript in which a brace or a fence is only text. */
const QUOTED = String.raw`//.*|/\*[^]*?\*/|${REGEX}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\`(?:\\[^]|[^\`\\])*\``;

const MARKUP = new RegExp(String.raw`${COMMENT}|<([a-z][\w:.-]*)${ATTRIBUTES}/?>|\{`, 'gi');
const BRACE = new RegExp(`${QUOTED}|[{}]`, 'g');
const FENCE = new RegExp(String.raw`${QUOTED}|^[ \t]*---|---[ \t]*$`, 'gm');
const OPENING_FENCE = new RegExp(String.raw`^(?:\s|${COMMENT})*---`);
const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const RAW_ELEMENT = /^(?:script|style)$/;

interface Element {
  name: string;
  openingTag: string;
  start: number;
  end: number;
}

export function languageOf(openingTag: string): string | undefined {
  const written = /\s(?:lang\s*=\s*["']?(\w+)|type\s*=\s*["']?\w+\/(typescript))/.exec(openingTag);
  return (written?.[1] ?? written?.[2])?.replace('typescript', 'ts');
}

/** At the top of a Vue file, every block but the template is plain text up to its closing tag. */
export function scanVue(text: string): Block[] {
  return scriptsAmong(elementsOf(text, 0, { hasExpressions: false, isOpaque: () => true }));
}

/** A script in `<svelte:head>` or in another element is the page's, and not the component's. */
export function scanSvelte(text: string): Block[] {
  const isOpaque = (name: string): boolean => !VOID_ELEMENT.test(name);
  return scriptsAmong(elementsOf(text, 0, { hasExpressions: true, isOpaque }));
}

/** The frontmatter, and the scripts that Astro bundles: those with no attribute. All are TypeScript. */
export function scanAstro(text: string): Block[] {
  const frontmatter = frontmatterOf(text);
  const isOpaque = (name: string, openingTag: string): boolean =>
    RAW_ELEMENT.test(name) || /\sis:raw\b/.test(openingTag);
  const scripts = elementsOf(text, frontmatter[0]?.end ?? 0, { hasExpressions: true, isOpaque })
    .filter(({ openingTag }) => /^<script\s*>$/.test(openingTag))
    .map(({ start, end }) => ({ start, end, language: 'ts' }));
  return [...frontmatter, ...scripts];
}

function frontmatterOf(text: string): Block[] {
  const start = OPENING_FENCE.exec(text)?.[0].length;
  if (start === undefined) return [];
  for (let match = next(FENCE, text, start); match; match = FENCE.exec(text))
    if (match[0].trim() === '---') return [{ start, end: match.index, language: 'ts' }];
  // A quote has misled us, such as one in a regular expression after `if (…)`.
  const end = text.indexOf('\n---', start);
  return end < 0 ? [] : [{ start, end, language: 'ts' }];
}

function scriptsAmong(elements: Element[]): Block[] {
  return elements
    .filter(({ name, openingTag }) => name === 'script' && !/\stype\s*=\s*["']?[\w/+]*json/.test(openingTag))
    .map(({ start, end, openingTag }) => ({ start, end, language: languageOf(openingTag) }));
}

/** The opaque elements, with the range of their content. Nothing inside them is looked at. */
function elementsOf(
  text: string,
  from: number,
  {
    hasExpressions,
    isOpaque,
  }: { hasExpressions: boolean; isOpaque(name: string, openingTag: string): boolean },
): Element[] {
  const elements: Element[] = [];
  let position = from;
  for (let match; (match = next(MARKUP, text, position));) {
    const [openingTag, name] = match;
    position = match.index + openingTag.length;
    if (openingTag === '{' && hasExpressions) position = endOfExpression(text, position);
    if (!name || !isOpaque(name, openingTag) || openingTag.endsWith('/>')) continue;
    const end = closingTagOf(text, name, position);
    if (end === undefined) continue;
    elements.push({ name, openingTag, start: position, end });
    position = end;
  }
  return elements;
}

function endOfExpression(text: string, start: number): number {
  let depth = 1;
  for (let match = next(BRACE, text, start); match; match = BRACE.exec(text)) {
    if (match[0] === '{') depth++;
    if (match[0] === '}' && !--depth) return BRACE.lastIndex;
  }
  return start;
}

function closingTagOf(text: string, name: string, start: number): number | undefined {
  const closing = String.raw`</${name}\s*>`;
  const tags = new RegExp(
    RAW_ELEMENT.test(name) ? closing : `${COMMENT}|<${name}${ATTRIBUTES}>|${closing}`,
    'g',
  );
  let depth = 1;
  for (let match = next(tags, text, start); match; match = tags.exec(text)) {
    if (match[0].startsWith('</')) depth--;
    else if (!match[0].startsWith('<!') && !match[0].endsWith('/>')) depth++;
    if (!depth) return match.index;
  }
  return undefined;
}

function next(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
