import assert from 'node:assert/strict';
import { copyFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { chromiumPath, screenshotFolder, vscodeUrl, workspace } from './environment';
import { eventually, patience } from './eventually';
import { configure, resetSettings } from './settings';

/** A VS Code window in Chromium. */
export class Workbench {
  private constructor(
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async start(): Promise<Workbench> {
    await resetSettings();
    const browser = await chromium.launch({
      executablePath: chromiumPath,
      args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
    page.setDefaultTimeout(patience);
    const workbench = new Workbench(browser, page);
    try {
      await page.goto(`${vscodeUrl}?folder=${encodeURIComponent(workspace)}`);
      await page.locator('.explorer-item').first().waitFor();
      await workbench.run('View: Close Primary Side Bar');
    } catch (error) {
      await workbench.close();
      throw error;
    }
    return workbench;
  }

  get quickInput(): Locator {
    return this.page.locator('.quick-input-widget input[type=text]');
  }

  get notifications(): Locator {
    return this.page.locator('.notification-list-item-message');
  }

  async run(command: string): Promise<void> {
    await this.search(`>${command}`, command);
  }

  async open(file: string): Promise<void> {
    await this.focusFirstGroup();
    await this.search(file, file);
    await this.page.locator(`.monaco-editor[data-uri$="${file}"] .view-line`).first().waitFor();
  }

  /** A key pressed in a webview reaches the workbench late, so this waits for its effect. */
  async focusFirstGroup(): Promise<void> {
    await this.page.keyboard.press('Control+1');
    await this.page.waitForFunction(() => document.activeElement?.tagName !== 'IFRAME');
  }

  async pick(label: string): Promise<void> {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
    // Left where it is, the mouse would light up whatever the list covered.
    await this.page.mouse.move(0, 0);
  }

  async closeTab(label: string): Promise<void> {
    const tab = this.page.locator('.tab', { hasText: label });
    await tab.click({ button: 'middle' });
    await tab.waitFor({ state: 'detached' });
  }

  async screenshot(name: string): Promise<void> {
    if (screenshotFolder) {
      await this.page.screenshot({ path: join(screenshotFolder, `${name}.png`), animations: 'disabled' });
    }
  }

  async useTheme(theme: string, className: string): Promise<void> {
    await configure({ 'workbench.colorTheme': theme });
    await this.page
      .frameLocator('iframe.webview:visible')
      .frameLocator('#active-frame')
      .locator(`body.${className}`)
      .waitFor();
  }

  async screenshotInBothThemes(name: string): Promise<void> {
    if (screenshotFolder) {
      await this.useTheme('Light Modern', 'vscode-light');
      await this.screenshot(`${name}-light`);
      await this.useTheme('Dark Modern', 'vscode-dark');
      await this.screenshot(`${name}-dark`);
    }
  }

  /** Puts a file among the screenshots. */
  async keep(file: string): Promise<void> {
    if (screenshotFolder) {
      await copyFile(file, join(screenshotFolder, basename(file)));
    }
  }

  /** Accepts the save dialog, which must suggest this file. */
  async saveAs(file: string): Promise<void> {
    await eventually(async () => {
      assert.equal(await this.quickInput.inputValue(), file);
    });
    await this.quickInput.press('Enter');
  }

  async close(): Promise<void> {
    await this.browser.close();
  }

  private async search(query: string, label: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.quickInput.fill(query);
    await this.pick(label);
  }
}
