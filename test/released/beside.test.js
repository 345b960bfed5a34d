// A library can bundle the runtime of its day. Its classes then share a program, and a hierarchy, with today's.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { importFile, load, MACRO_IMPORT, newFolder, thrownBy, write } from '../support/project.js';

const frozen = (name) => path.join(import.meta.dirname, '0.1.0', name);
const source = fs.readFileSync(frozen('classes.js'), 'utf8');

const RUNTIMES = {
  "today's runtime": 'contract.macro/runtime',
  'its own runtime': pathToFileURL(frozen('runtime.mjs')).href,
};

describe.each(Object.entries(RUNTIMES))('the classes of 0.1.0 on %s', (_, runtime) => {
  const output = fs.readFileSync(frozen('classes.mjs'), 'utf8').replace('contract.macro/runtime', runtime);
  const released = () => importFile(write(newFolder(), 'released.js', output));
  const today = () => load(source);

  test.each([
    ["as the base of today's", released, today],
    ["as the subclass of today's", today, released],
    ['by themselves', released, released],
  ])('%s', async (_, base, subclass) => {
    const Capped = (await subclass()).capped((await base()).Gauge);
    const object = new Capped((halfBuilt) => halfBuilt.read());
    object.add(3);
    expect(object.read()).toBe(3);
    const failures = [0, 5, -1, 11].map((n) => thrownBy(() => new Capped().add(n)).condition);
    expect(failures).toEqual([
      'n !== 0',
      'this.level === old(this.level) + n',
      'self.level >= 0',
      'self.read() <= self.cap',
    ]);
  });

  test("in today's batch, and with a getter in place of a field", async () => {
    const { Gauge } = await released();
    const { dip, withGetter } = await load(`${MACRO_IMPORT}
      export const dip = (gauge, back) => contract.batch(gauge, () => { gauge.add(-2); gauge.add(back); });
      export const withGetter = (Parent) => class extends Parent {
        static { contract.class(this); }
        constructor() { super(); delete this.level; }
        get level() { return this.one(); }
        one() { return 1; }
      };`);
    dip(new Gauge(), 2);
    expect(thrownBy(() => dip(new Gauge(), 1)).phase).toBe('exit');
    expect(new (withGetter(Gauge))().read()).toBe(1);
  });
});
