import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium, serveBuild } from './chromium.js';

export const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };

export function exampleFile(name) {
  const text = readFileSync(new URL(`../../examples/tour/${name}.ts`, import.meta.url), 'utf8');
  return text.replaceAll('\r\n', '\n');
}

/** Gives `open`, which makes a fresh visitor. A test fails if the page throws while it runs. */
export function usePlayground() {
  let browser, site;
  beforeAll(async () => void ([browser, site] = await Promise.all([launchChromium(), serveBuild()])));
  afterAll(() => Promise.all([browser?.close(), site?.server.close()]));

  return async function open({ hash = '', url = site.url, before, compiled = true, ...device } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1400, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
      ...device,
    });
    context.setDefaultTimeout(90_000);
    const page = await context.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    await before?.(page);
    await page.goto(url + hash);
    const playground = new Playground(page, site.server.httpServer);
    if (compiled) await playground.compiled();
    return playground;
  };
}

/** The page, in the words of someone using it. */
class Playground {
  constructor(page, server) {
    this.page = page;
    this.server = server;
    this.source = page.getByRole('textbox', { name: 'Source code' });
    this.output = page.getByRole('textbox', { name: 'Expanded code' });
    this.status = page.locator('.console [role=status]');
    this.searchStatus = page.locator('.checks-pane [role=status]');
    this.checks = page.getByRole('listbox', { name: 'Checks' }).getByRole('option');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The text of each match, with white space folded. */
  async texts(selector) {
    const all = await this.page.locator(selector).allInnerTexts();
    return all.map((text) => text.replace(/\s+/g, ' ').trim());
  }

  async text(selector) {
    return (await this.texts(selector)).join('\n');
  }

  compiled() {
    const settled = 'main[data-compile=compiled], main[data-compile=failed]';
    return this.page.locator(settled).waitFor({ state: 'attached' });
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** By way of the clipboard, since the editor draws only the lines in sight. */
  async sourceText() {
    await this.source.press('ControlOrMeta+a');
    await this.source.press('ControlOrMeta+c');
    return this.clipboard();
  }

  async outputText() {
    await this.page.getByRole('button', { name: /^Cop(y|ied)$/ }).click();
    await this.button('Copied').waitFor();
    return this.clipboard();
  }

  async paste(text) {
    await this.page.evaluate((it) => navigator.clipboard.writeText(it), text);
    await this.source.press('ControlOrMeta+a');
    await this.source.press('ControlOrMeta+v');
  }

  async write(text) {
    await this.paste(text);
    await this.compiled();
  }

  async choose(label, choice) {
    await this.page.getByRole('combobox', { name: label, exact: true }).selectOption({ label: choice });
    await this.compiled();
  }

  async environment(name) {
    await this.page.getByRole('radio', { name }).check();
    await this.compiled();
  }

  /** Runs to the end, and gives how it ended. */
  async run() {
    await this.button('Run').click();
    await this.status.filter({ hasText: /^(Finished|Ended|Stopped|Not run)/ }).waitFor();
    return this.status.innerText();
  }

  /** Searches to the end, and gives the summary. */
  async findBugs() {
    // The page draws the search's seed, and a test should always get the same one.
    await this.page.evaluate(() => void (Math.random = () => 0.5));
    await this.button('Find a bug').click();
    await this.searchStatus.filter({ hasText: /[^…]$/ }).waitFor();
    return this.searchStatus.innerText();
  }

  /** Moves the mouse to the middle of some text in an editor. */
  async pointAt(editor, text) {
    const line = editor.locator('.cm-line', { hasText: text }).first();
    await line.scrollIntoViewIfNeeded();
    const { x, y } = await line.evaluate((element, wanted) => {
      let offset = element.textContent.indexOf(wanted) + (wanted.length >> 1);
      const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (nodes.nextNode().length <= offset) offset -= nodes.currentNode.length;
      const range = new Range();
      range.setStart(nodes.currentNode, offset);
      range.setEnd(nodes.currentNode, offset + 1);
      const box = range.getBoundingClientRect();
      return { x: box.x, y: box.y + box.height / 2 };
    }, text);
    await this.page.mouse.move(x, y);
  }

  cursorLine() {
    return this.text('.source .cm-focused .cm-activeLineGutter');
  }
}
