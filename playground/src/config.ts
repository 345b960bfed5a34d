import { KINDS, type Choices, type Work } from './work.ts';

export function babelConfig({ environment, options }: Work): string {
  const literal = printOptions(options);
  const plugin = literal ? `['module:contract.macro/babel', ${literal}]` : `'module:contract.macro/babel'`;
  return `// babel.config.js
// The environment is Babel's envName: NODE_ENV=${environment}
export default {
  presets: ['@babel/preset-typescript'],
  plugins: [${plugin}],
};
`;
}

export function viteConfig({ environment, options }: Work): string {
  const command = environment === 'production' ? 'vite build' : 'vite dev';
  return `// vite.config.js
// The environment is Vite's mode: \`${command}\` is ${environment}.
import contracts from 'contract.macro/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [contracts(${printOptions(options)})],
});
`;
}

/** An object literal as a person would write it, or nothing when every option has its default. */
function printOptions({ mode = {}, invariantOnEntry, messages }: Choices): string {
  const chosen = KINDS.filter((kind) => mode[kind]);
  const isUniform = KINDS.every((kind) => mode[kind] === mode.pre);
  const byKind = chosen.map((kind) => `${kind}: '${mode[kind]}'`).join(', ');
  const lines = [
    chosen.length > 0 && `mode: ${isUniform ? `'${mode.pre}'` : `{ ${byKind} }`}`,
    invariantOnEntry !== undefined && `invariantOnEntry: ${invariantOnEntry}`,
    messages && `messages: '${messages}'`,
  ].filter(Boolean);
  return lines.length === 0 ? '' : `{\n${lines.map((line) => `    ${line},\n`).join('')}  }`;
}
