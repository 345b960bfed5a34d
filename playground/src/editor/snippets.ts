import { completeFromList, ifNotIn, snippetCompletion } from '@codemirror/autocomplete';
import { typescriptLanguage } from '@codemirror/lang-javascript';
import type { Extension } from '@codemirror/state';

const SNIPPETS: [label: string, detail: string, template: string][] = [
  ['contract', 'of this function', 'contract({\n\tpre: () => ${condition},\n});'],
  ['contract.loop', 'of this loop', 'contract.loop({\n\tinvariant: () => ${condition},\n});'],
  [
    'contract.class',
    'of this class',
    'static {\n\tcontract.class(this, { doubleCheck: (self) => ${condition} });\n}',
  ],
  [
    'contract.batch',
    'checks an object once, after several steps',
    'contract.batch(${object}, () => {\n\t${}\n});',
  ],
  ['pre', 'holds on entry', 'pre: () => ${condition},'],
  ['post', 'holds of the result', 'post: (result) => ${condition},'],
  ['doubleCheck', 'holds on entry and exit', 'doubleCheck: () => ${condition},'],
  ['onThrow', 'holds after a throw', 'onThrow: (error) => ${condition},'],
  ['onYield', 'holds of each yield', 'onYield: (value) => ${condition},'],
  ['invariant', 'holds after each cycle', 'invariant: () => ${condition},'],
  ['variant', 'shrinks with each cycle', 'variant: () => ${integer},'],
  ['old', 'the value on entry', 'old(${value})'],
  ['unchanged', 'keeps its contents, at any depth', 'unchanged(${value})'],
  ['async: false', 'post sees the promise itself', 'async: false,'],
];

export const contractSnippets: Extension = typescriptLanguage.data.of({
  autocomplete: ifNotIn(
    ['String', 'TemplateString', 'LineComment', 'BlockComment', 'PropertyName', 'VariableDefinition'],
    completeFromList(
      SNIPPETS.map(([label, detail, template]) => snippetCompletion(template, { label, detail })),
    ),
  ),
});
