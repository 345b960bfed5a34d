import fs from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { beforeEach, describe, expect, test } from 'vitest';
import { cached, journalAt } from '../../src/hosts/transform/cache.ts';
import { Project } from './support/project.js';

describe('the journal', () => {
  let project, file;
  beforeEach(() => {
    project = new Project();
    file = project.path('cache/journal');
  });

  const outputOf = (code) => ({ code: `${code}\n\r\u2028é😀` });
  const lines = () => fs.readFileSync(file, 'utf8').split('\n').filter(Boolean);

  /** Compiles the sources as one run would, and gives the names of those that were not in the cache. */
  async function run(sources, store = journalAt(file)) {
    const compiled = [];
    for (const [name, code] of Object.entries(sources)) {
      const compile = () => (compiled.push(name), outputOf(code));
      expect(cached(store, { name }, code, compile)).toEqual(outputOf(code));
    }
    await nextTurn();
    return compiled;
  }

  test('serves the same run and the next, which writes nothing', async () => {
    const store = journalAt(file);
    expect(await run({ a: '1', b: '1' }, store)).toEqual(['a', 'b']);
    expect(await run({ a: '1' }, store)).toEqual([]);
    expect(await run({ a: '1', b: '1' })).toEqual([]);
    expect(lines()).toHaveLength(2);
  });

  test('takes the last entry for a file, and only for its own code', async () => {
    await run({ a: '1', b: '1' });
    expect(await run({ a: '2', b: '1' })).toEqual(['a']);
    expect(await run({ a: '2' })).toEqual([]);
    expect(await run({ a: '1' })).toEqual(['a']);
  });

  test('drops the replaced entries once they are the most', async () => {
    const store = journalAt(file);
    for (const a of '1234') await run({ a, b: '1' }, store);
    expect(lines()).toHaveLength(5);
    expect(await run({ a: '4', b: '1' })).toEqual([]);
    expect(lines()).toHaveLength(2);
    expect(await run({ a: '4', b: '1' })).toEqual([]);
  });

  test('loses only the entry that was cut short, wherever that was', async () => {
    await run({ a: '1', b: '1' });
    const whole = fs.readFileSync(file);
    for (let length = whole.lastIndexOf('\n'); length < whole.length; length += 3) {
      fs.writeFileSync(file, whole.subarray(0, length));
      expect(await run({ a: '1', b: '1' })).toEqual(['b']);
      expect(await run({ a: '1', b: '1' })).toEqual([]);
    }
  });

  test.each([
    ['changed output', (text) => text.replace('"code":"1', '"code":"7')],
    ['the entry of another file', (_, [a, b]) => `\n${a.slice(0, 64)}${b.slice(64)}\n${b}`],
    ['junk', (_, [, b]) => `\0\0\0\n{\n\n${b}\nx`],
  ])('is not misled by %s', async (_, damage) => {
    await run({ a: '1', b: '1' });
    fs.writeFileSync(file, damage(fs.readFileSync(file, 'utf8'), lines()));
    expect(await run({ a: '1', b: '1' })).toEqual(['a']);
    expect(await run({ a: '1', b: '1' })).toEqual([]);
  });

  test('keeps what two writers add, though a third compacts it between them', async () => {
    const [one, other] = [journalAt(file), journalAt(file)];
    for (const a of '12345') await Promise.all([run({ a }, one), run({ b: '1' }, other)]);
    journalAt(file);
    expect(lines()).toHaveLength(2);
    await Promise.all([run({ c: '1' }, one), run({ d: '1' }, other)]);
    expect(await run({ a: '5', b: '1', c: '1', d: '1' })).toEqual([]);
  });

  test('starts again when its folder is deleted', async () => {
    const store = journalAt(file);
    await run({ a: '1' }, store);
    fs.rmSync(project.path('cache'), { recursive: true });
    await run({ b: '1' }, store);
    expect(await run({ a: '1', b: '1' })).toEqual(['a']);
  });

  // Permissions would not stop the superuser, who runs the tests in a container.
  test.each(['cache', 'cache/journal/inner'])(
    'does without a disk that it cannot write: %s',
    async (obstacle) => {
      project.write({ [obstacle]: '' });
      const store = journalAt(file);
      expect(await run({ a: '1' }, store)).toEqual(['a']);
      expect(await run({ a: '1' }, store)).toEqual([]);
      expect(await run({ a: '1' })).toEqual(['a']);
    },
  );
});
