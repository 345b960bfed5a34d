import { expect, test, vi } from 'vitest';
import { hierarchies } from './hierarchies/arbitrary.js';
import { expectedEvents } from './hierarchies/model.js';
import { normalise, verdicts } from './hierarchies/normalise.js';
import { callerOf, sourceOf } from './hierarchies/source.js';
import { check, timeout } from './support/check.js';
import { compile, link, listening } from './support/compile.js';

function compileFiles(hierarchy) {
  const { classes, isSplit, options } = hierarchy;
  return (isSplit ? classes.map((item) => [item]) : [classes]).map((file) => {
    const source = file.map((item) => sourceOf(hierarchy, item)).join('');
    const code = compile(`const { contract, old } = require('contract.macro');\n${source}`, {
      ...options,
      ...(file[0].isOff && { mode: 'off' }),
    });
    return { source: `// ${file[0].isOff ? 'off' : 'on'}\n${source}`, code };
  });
}

async function actualEvents(hierarchy, files, { name, hasMethod }, bodyThrows) {
  const events = [];
  const verdict = verdicts(hierarchy);
  let object;
  const globals = {
    classes: {},
    log: (event) => events.push(event),
    holds: (condition, ...values) => (events.push([condition, ...values].join(' ')), verdict(condition)),
    probe: new Proxy({}, { get: (_, condition) => globals.holds(condition) }),
    snapshot: (condition) => (events.push(`old for ${condition}`), `before ${condition}`),
    finish() {
      if (bodyThrows && object) throw 'error';
      return 'result';
    },
  };
  const report = ({ condition, blame, phase = '', cause = '' }) =>
    events.push(`violation of ${condition.split("'")[1]}, ${blame} ${phase} ${cause}`.trim());

  for (const { code } of files) link(code, globals)();
  await listening(report, async () => {
    try {
      object = new globals.classes[name]();
      if (hasMethod) await callerOf(hierarchy)(object);
    } catch (error) {
      events.push(`threw ${error.name === 'ContractViolation' ? error.name : error}`);
    }
  });
  return events;
}

/** `inclusivePre` fixes the verdict and the blame, but not which preconditions are tried to find them. */
function specified(events, { options }) {
  return options.inclusivePre ? events.filter((event) => !event.endsWith(' pre argument')) : events;
}

test('random hierarchies follow the rules of order and inheritance', { timeout }, async () => {
  // An unmarked override draws a warning.
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const counts = await check('hierarchies', hierarchies, 120, async (drawn, count) => {
    const hierarchy = normalise(drawn);
    const files = compileFiles(hierarchy);
    for (const objectClass of hierarchy.classes) {
      for (const bodyThrows of [false, true]) {
        const expected = specified(expectedEvents(hierarchy, objectClass, bodyThrows), hierarchy);
        const actual = specified(await actualEvents(hierarchy, files, objectClass, bodyThrows), hierarchy);
        const sources = files.map(({ source }) => source).join('');
        expect(
          actual,
          `new ${objectClass.name}: ${actual.join('; ')} SHOULD BE ${expected.join('; ')}\n${sources}`,
        ).toEqual(expected);
        count('scenarios');
        count('events', actual.length);
        count('violations', actual.filter((event) => event.startsWith('violation')).length);
      }
    }
  });
  vi.restoreAllMocks();
  expect(counts.violations).toBeGreaterThan(counts.cases);
});
