// What all tests share: a plain file server with the built site in a sub-folder, and a user's ways with the page.
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import * as esbuild from "esbuild";

export { expect };

/** A link's fragment, made without the page's own code. */
export function fragmentOf(program: object): string {
  const json = JSON.stringify({ language: "pl0", dialect: [], input: "", ...program });
  return `#v1=${deflateSync(json).toString("base64url")}`;
}

export class Playground {
  readonly source: Locator;
  readonly verdict: Locator;
  readonly output: Locator;
  readonly status: Locator;
  readonly programs: Locator;

  constructor(readonly page: Page, readonly address: string) {
    this.source = page.getByRole("textbox", { name: "Source" });
    this.verdict = page.locator("#verdict");
    this.output = page.locator("#output");
    this.status = page.locator("#run-status");
    this.programs = page.getByRole("combobox", { name: "Program" });
  }

  async open(program?: object): Promise<void> {
    await this.page.goto(this.address + (program ? fragmentOf(program) : ""));
    await expect(this.verdict).not.toHaveClass("busy");
  }

  async write(text: string): Promise<void> {
    await this.source.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async showTab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  async expectRun(output: string): Promise<void> {
    await this.press("Run");
    await expect(this.status).toHaveText("Finished");
    expect(await this.output.textContent()).toBe(output);
  }
}

export const test = base.extend<{ playground: Playground }, { site: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: [async ({}, use) => {
    const server = await esbuild.context({});
    const servedir = join(import.meta.dirname, "../artifacts");
    const { port } = await server.serve({ servedir, host: "127.0.0.1", port: 0 });
    await use(`http://127.0.0.1:${port}/site/`);
    await server.dispose();
  }, { scope: "worker" }],

  // Every test also checks that the page and its worker stay in the site's folder, and that nothing throws.
  playground: async ({ page, context, site }, use) => {
    const requests: string[] = [], errors: string[] = [];
    context.on("request", request => requests.push(request.url()));
    context.on("weberror", error => errors.push(error.error().message));
    await use(new Playground(page, site));
    expect(requests.filter(url => !url.startsWith(site) && !url.startsWith("blob:"))).toEqual([]);
    expect(errors).toEqual([]);
  },
});
