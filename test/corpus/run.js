// Usage: node test/corpus/run.js [typescript] [zod] [off] [warnings] [header] [block]. With no arguments it runs them all.
import { checkOff } from './off.js';
import { checkTypeScript } from './typescript.js';
import { checkWarnings } from './warnings.js';
import { prepare } from './workspace.js';
import { checkZod } from './zod.js';

const CHECKS = { zod: checkZod, typescript: checkTypeScript, off: checkOff, warnings: checkWarnings };
const FORMS = ['header', 'block'];

const words = process.argv.slice(2);
const known = [...Object.keys(CHECKS), ...FORMS];
const unknown = words.find((word) => !known.includes(word));
if (unknown) {
  console.error(`Unknown argument "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

function chosen(all) {
  const named = all.filter((name) => words.includes(name));
  return named.length ? named : all;
}

prepare();
const results = await Promise.allSettled(
  chosen(Object.keys(CHECKS)).map((name) => CHECKS[name](chosen(FORMS))),
);
for (const { reason } of results.filter(({ status }) => status === 'rejected')) {
  console.error(reason);
  process.exitCode = 1;
}
