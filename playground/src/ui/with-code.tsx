import type { VNode } from 'preact';

/** The messages of the compiler and of the search put code between backticks. */
export function withCode(text: string): (string | VNode)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}
