import axe from 'axe-core';
import { expect, test } from 'vitest';
import { EVERY_STATUS } from '../playground/every-status.js';
import { PHONE, usePlayground } from './playground.js';

const open = usePlayground();

async function faults({ page }, context = 'html') {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((it) => window.axe.run(it), context);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
}

const brightness = ({ page }) =>
  page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));

test.each(['light', 'dark'])('axe finds no fault in the %s theme', async (colorScheme) => {
  const app = await open({ colorScheme });
  expect((await brightness(app)) > 128).toBe(colorScheme === 'light');
  expect(await faults(app)).toEqual([]);

  await app.choose('Example', 'A buggy insertion sort');
  await app.choose('post', 'observe');
  await app.run();
  await app.button('Share').click();
  await app.page.getByText('Link copied').waitFor();
  await app.pointAt(app.source, 'v.length - i');
  expect(await faults(app)).toEqual([]);

  await app.write(EVERY_STATUS);
  expect(await app.findBugs()).toBe('1 failed, 1 slow, 1 untested, 1 passed');
  expect(await app.text('.warnings')).toContain('chained-comparison');
  expect(await faults(app)).toEqual([]);

  await app.write(`import { contract } from 'contract.macro';\ncontract({ requires: () => true });`);
  expect(await faults(app)).toEqual([]);
  await app.page.getByRole('tab', { name: 'Vite config' }).click();
  expect(await faults(app)).toEqual([]);
});

test('the theme can be switched, and the choice is kept', async () => {
  const app = await open({ colorScheme: 'light' });
  await app.button('Switch to the dark theme').click();
  expect(await brightness(app)).toBeLessThan(128);
  await app.page.reload();
  await app.button('Switch to the light theme').waitFor();
  expect(await brightness(app)).toBeLessThan(128);
});

test('everything can be done by keyboard', async () => {
  const app = await open();
  const { keyboard } = app.page;
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };
  const tabTo = async (role, name, key = 'Tab') => {
    const target = app.page.getByRole(role, { name, exact: true });
    for (let presses = 0; presses < 30; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      // In the source, Tab indents unless it follows Escape.
      await press('Escape', key);
    }
    throw new Error(`The keyboard never reached ${name}.`);
  };

  await tabTo('combobox', 'Example');
  await press('ArrowDown');
  await expect.poll(() => app.source.innerText()).toContain('old(cart.length)');
  await tabTo('combobox', 'pre');
  await press('ArrowDown', 'ArrowDown');
  await expect.poll(() => app.text('.option.chosen b')).toBe('observe');
  await app.compiled();

  await tabTo('textbox', 'Source code');
  await press('ControlOrMeta+Home', ...Array(6).fill('ArrowDown'), 'End', 'ArrowLeft');
  await expect.poll(() => app.text('.lit-code')).toContain('cart.includes(item)');
  await press('ControlOrMeta+Enter');
  await expect.poll(() => app.status.innerText()).toBe('Ended by a violation');

  await tabTo('separator', 'Width of the source');
  const { width } = await app.page.locator('.source').boundingBox();
  await press('ArrowRight');
  await expect
    .poll(async () => (await app.page.locator('.source').boundingBox()).width)
    .toBeGreaterThan(width);

  await tabTo('tab', 'Expansion');
  await press('ArrowRight');
  await expect.poll(() => app.text('.config')).toContain("pre: 'observe'");

  await tabTo('listbox', 'Checks');
  await press('Home', 'ArrowDown', 'Enter');
  await expect.poll(() => app.cursorLine()).toBe('8');
  expect(await app.page.getByRole('combobox', { name: 'Example' }).inputValue()).toBe('Old values');

  await press('Escape', 'Tab', 'Tab', 'Tab', 'ArrowRight');
  await expect.poll(() => app.page.getByRole('radio', { name: 'production' }).isChecked()).toBe(true);
  await tabTo('button', 'Share', 'Shift+Tab');
  await press('Enter');
  await expect.poll(() => app.page.url()).toContain('#v1.');

  await tabTo('button', 'Find a bug', 'Shift+Tab');
  await press('Enter');
  await expect.poll(() => app.searchStatus.innerText()).toBe('1 failed');
  await tabTo('button', 'Add to source: the call of remove');
  await press('Enter');
  await expect.poll(() => app.cursorLine()).toBe('16');
});

test('on a phone, every view fits and works', async () => {
  const app = await open(PHONE);
  const expectFit = async () => {
    const outside = await app.page
      .locator('button:visible, select:visible, input:visible, .pane:visible')
      .evaluateAll(
        (all, width) =>
          all.filter((it) => it.getBoundingClientRect().right > width).map((it) => it.outerHTML),
        PHONE.viewport.width,
      );
    expect(outside).toEqual([]);
    expect(await faults(app)).toEqual([]);
  };
  await expectFit();

  await app.button('Options').tap();
  await app.choose('post', 'off');
  await expectFit();

  await app.button('Expansion').tap();
  await expect.poll(() => app.output.innerText()).toContain('price > 0');
  await expectFit();

  await app.run();
  expect(await app.text('.violation:visible')).toContain('percent = 120');
  expect(await app.checks.count()).toBe(4);
  await expectFit();

  await app.button('line 16').tap();
  await expect.poll(() => app.cursorLine()).toBe('16');

  await app.choose('Example', 'A class');
  expect(await app.findBugs()).toBe('1 failed');
  await expectFit();
  await app.button('Add to source: the call of Counter').tap();
  await expect.poll(() => app.cursorLine()).toBe('21');
});
