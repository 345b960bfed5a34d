// The ESLint plugin. Each compile error and warning is a rule that bears its code, so that an editor can link
// it to its entry in the manual. The rules hold no logic: they report what the compiler's own analysis found.
import type { Rule } from 'eslint';
import manifest from '../../package.json' with { type: 'json' };
import { WARNINGS } from '../catalogue.ts';
import { CODES } from '../diagnostics.ts';
import { usesMacro } from './analysis.ts';
import type { Finding } from './finding.ts';
import { findingsOf } from './findings.ts';

/** Spelt out, so that the declarations need no particular version of ESLint. */
interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, { create(context: unknown): Record<string, () => void> }>;
  configs: {
    recommended: { name: string; plugins: Record<string, object>; rules: Record<string, Severity> };
  };
}

type Severity = 'error' | 'warn';

interface About {
  severity: Severity;
  /** Its entry in the manual. */
  page: string;
}

const NAMESPACE = 'contract';

const RULES: Record<string, About> = {
  ...Object.fromEntries(
    CODES.map((code): [string, About] => [
      code,
      { severity: code in WARNINGS ? 'warn' : 'error', page: `docs/errors.md#${code}` },
    ]),
  ),
  syntax: { severity: 'error', page: 'docs/editor.md#rules' },
  'wrong-annotation': { severity: 'error', page: 'docs/editor.md#annotations' },
  'missing-annotation': { severity: 'warn', page: 'docs/editor.md#annotations' },
};

function ruleFor(code: string, { page }: About): Rule.RuleModule {
  return {
    meta: {
      type: 'problem',
      // The manual is installed with the package, one folder above this file.
      docs: {
        description: `Reports ${code} in a contract`,
        url: new URL(`../${page}`, import.meta.url).href,
      },
      hasSuggestions: true,
      schema: [],
      // The texts quote the user's code, which must not be read as a template.
      messages: {
        finding: `{{ reason }} Fix: {{ fix }} (${manifest.name}/${page})`,
        suggestion: '{{ title }}',
      },
    },
    create(context) {
      if (!usesMacro(context)) return {};
      return {
        Program(): void {
          for (const finding of findingsOf(context)) if (finding.code === code) report(context, finding);
        },
      };
    },
  };
}

function report(context: Rule.RuleContext, { loc, end, reason, fix, suggestions }: Finding): void {
  context.report({
    loc: { start: { line: loc.line, column: loc.column }, end },
    messageId: 'finding',
    data: { reason, fix },
    suggest: suggestions.map(({ title, edits }) => ({
      messageId: 'suggestion',
      data: { title },
      fix: (fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text)),
    })),
  });
}

const entries = Object.entries(RULES);

const plugin: Plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: NAMESPACE },
  rules: Object.fromEntries(entries.map(([code, about]) => [code, ruleFor(code, about)])) as Plugin['rules'],
  configs: {
    recommended: {
      name: `${manifest.name}/recommended`,
      plugins: {},
      rules: Object.fromEntries(entries.map(([code, { severity }]) => [`${NAMESPACE}/${code}`, severity])),
    },
  },
};
plugin.configs.recommended.plugins[NAMESPACE] = plugin;

export default plugin;
