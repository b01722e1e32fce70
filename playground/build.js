// Builds the site in artifacts/site.
//   --serve      then serves it on loopback, on the port in PORT or on a free one from 8000
//   --page-only  keeps the .NET runtime of the last build
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import * as esbuild from "esbuild";

const SITE = "artifacts/site", RUNTIME = "artifacts/runtime", EXAMPLES = "../examples/programs";

/** @param {string} path */
const read = path => readFileSync(path, "utf8");

function publishRuntime() {
  // Files have their hash in their names, so old ones would pile up.
  rmSync(RUNTIME, { recursive: true, force: true });
  const options = ["-c", "Release", "-o", RUNTIME, "-p:RunAnalyzers=false"];
  const { status, error } = spawnSync("dotnet", ["publish", "runtime", ...options], { stdio: "inherit" });
  if (error) console.error(`The playground needs the .NET SDK: ${error.message}`);
  if (status !== 0) process.exit(1);
}

/** Gives the files that went into the bundles. */
async function bundle() {
  const examples = Object.fromEntries(readdirSync(EXAMPLES).sort().map(name => [name, read(`${EXAMPLES}/${name}`)]));
  const { metafile } = await esbuild.build({
    entryPoints: ["src/main.ts", "src/runtime/worker.ts", "src/style.css"],
    entryNames: "[name]",
    outdir: SITE,
    bundle: true,
    minify: true,
    format: "esm",
    target: ["chrome114", "firefox125", "safari17"],
    define: { EXAMPLE_FILES: JSON.stringify(examples) },
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/** @param {string[]} bundled */
function writeLicences(bundled) {
  const packages = new Set(bundled.flatMap(path => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const licences = [
    ["Pl0.Core", "../LICENSE"],
    ...[...packages].sort().map(folder => [folder.replace(/^.*node_modules\//, ""), `${folder}/LICENSE`]),
    [".NET and Microsoft.Extensions", `${RUNTIME}/LICENSE.TXT`],
    ["What .NET includes", `${RUNTIME}/THIRD-PARTY-NOTICES.TXT`],
  ];
  // The mark tells a browser the encoding where the server does not.
  writeFileSync(`${SITE}/licences.txt`,
    `\uFEFF${licences.map(([name, path]) => `======== ${name} ========\n\n${read(path)}`).join("\n\n")}`);
}

const { values } = parseArgs({ options: { "serve": { type: "boolean" }, "page-only": { type: "boolean" } } });
process.chdir(import.meta.dirname);
if (!values["page-only"]) publishRuntime();
rmSync(SITE, { recursive: true, force: true });
cpSync("public", SITE, { recursive: true });
cpSync(`${RUNTIME}/wwwroot/_framework`, `${SITE}/_framework`, { recursive: true });
writeLicences(await bundle());
console.log(`The site is in playground/${SITE}.`);

if (values.serve) {
  const server = await esbuild.context({});
  const wanted = process.env.PORT ? { port: Number(process.env.PORT) } : {};
  const { port } = await server.serve({ servedir: SITE, host: "127.0.0.1", ...wanted });
  console.log(`Open http://127.0.0.1:${port}/ in a browser. Ctrl-C ends the server.`);
}
