// Bundles the VS Code extension, and packs it as artifacts/pl0.vsix.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const here = import.meta.dirname;
const artifacts = join(here, "..", "artifacts");

const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: ["vscode/src/extension.ts"],
  outfile: "vscode/dist/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

// The licences of what is bundled ask to go with it.
const bundled = new Set(
  Object.keys(metafile.inputs).flatMap(path => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
const licences = ["..", ...bundled].map(folder => {
  const file = readdirSync(join(here, folder)).find(name => /^licen[cs]e/i.test(name));
  const owner = folder === ".." ? "Pl0.Core" : folder.split("node_modules/").at(-1);
  return `${owner}\n\n${readFileSync(join(here, folder, file), "utf8")}`;
});
writeFileSync(join(here, "vscode", "dist", "LICENSES.txt"), licences.join("\n\n"));

mkdirSync(artifacts, { recursive: true });
await createVSIX({
  cwd: join(here, "vscode"),
  packagePath: join(artifacts, "pl0.vsix"),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
