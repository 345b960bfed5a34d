// Makes the user's text fit to stand in a line of a message.

export const MAX_LENGTH = 300;

/** Escapes what a terminal would obey: control characters, line separators and bidirectional overrides. */
export function inert(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'),
  );
}

export function clip(text: string, length: number = MAX_LENGTH): string {
  return text.length > length ? text.slice(0, length) + '…' : text;
}

export function oneLine(source: string): string {
  return clip(source.replace(/\s*\n\s*/g, ' '));
}
