// How the extension finds the pl0 command.
import { transform } from "esbuild";
import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { folderWith, inRepository, tool } from "./support.js";

const { code } = await transform(readFileSync(inRepository("editors/vscode/src/tool.ts"), "utf8"), { loader: "ts" });
const { findTool } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
const needsShell = { skip: process.platform === "win32" && "the stand-ins are shell scripts" };

/** A folder of commands, which is also the home folder while the test lasts. */
function home(t, scripts) {
  const folder = folderWith(t, Object.fromEntries(Object.entries(scripts).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`])));
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  const { HOME, PATH } = process.env;
  t.after(() => Object.assign(process.env, { HOME, PATH }));
  process.env.HOME = folder;
  return folder;
}

test("an assembly runs with dotnet", async () => {
  const { command, args } = await findTool(tool.args[0], undefined);

  assert.match(command, /dotnet(\.exe)?$/);
  assert.deepEqual(args, tool.args);
});

test("PATH comes before .NET's global tools, but only its full paths count", needsShell, async t => {
  const folder = home(t, { "bin/pl0": "", ".dotnet/tools/pl0": "", pl0: "" });
  process.chdir(folder);

  process.env.PATH = ["", ".", "bin"].join(delimiter);
  assert.equal((await findTool("", folder)).command, join(folder, ".dotnet/tools/pl0"));
  process.env.PATH = join(folder, "bin");
  assert.equal((await findTool("", folder)).command, join(folder, "bin/pl0"));
  process.chdir(import.meta.dirname);
});

test("a relative path needs a trusted workspace", needsShell, async t => {
  const folder = home(t, { "bin/pl0": "" });

  for (const setting of ["bin/pl0", "${workspaceFolder}/bin/pl0"]) {
    assert.equal((await findTool(setting, folder)).command, join(folder, "bin/pl0"));
    await assert.rejects(findTool(setting, undefined), /needs a trusted workspace/);
  }
  assert.equal((await findTool("~/bin/pl0", undefined)).command, join(folder, "bin/pl0"));
});

test("a command that is missing, old or broken says what to do", needsShell, async t => {
  const folder = home(t, {
    old: `echo "pl0: error: 'dap' is not a command" >&2; exit 2`,
    broken: "echo 'You must install .NET' >&2; exit 131",
  });
  process.env.PATH = folder;

  await assert.rejects(findTool("", folder), /'pl0' was not found.*dotnet tool install.*pl0\.path/);
  await assert.rejects(findTool("old", folder), /too old.*dotnet tool update/);
  await assert.rejects(findTool("broken", folder), /does not start.*You must install \.NET/);
});
