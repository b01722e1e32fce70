import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const onPath = (process.env.PATH ?? "").split(delimiter).map(folder => join(folder, "chromium")).find(existsSync);
const executablePath = process.env.CHROMIUM ?? onPath;
if (!executablePath) throw new Error("The tests need chromium on the PATH, or a browser's path in CHROMIUM.");

export default defineConfig({
  testDir: "tests",
  outputDir: "artifacts/test-results",
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: { viewport: { width: 1360, height: 800 }, launchOptions: { executablePath, args: ["--disable-gpu"] } },
});
