import { chmod, readdir, rm } from "node:fs/promises";
import { build } from "esbuild";

// Bundling spares each start of the CLI hundreds of file reads. The rest load only when a command needs them.
const BUNDLED =
  /^(commander|diff|fastest-levenshtein|lru-cache|p-limit|yocto-queue|parse-diff|picomatch|yaml)(\/|$)|^zod\/(mini|v4\/(mini|core))/;

const keepOthersExternal = {
  name: "external",
  setup({ onResolve }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || BUNDLED.test(path) ? undefined : { path, external: true },
    );
  },
};

for (const name of await readdir("dist").catch(() => [])) {
  if (name !== "types") await rm(`dist/${name}`, { recursive: true });
}
await build({
  entryPoints: { vyb: "src/cli/vyb.ts", index: "src/index.ts", thread: "src/app/thread-entry.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  plugins: [keepOthersExternal],
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: {
    js: `#!/usr/bin/env node
import { createRequire as vybCreateRequire } from "node:module";
const require = vybCreateRequire(import.meta.url);`,
  },
  logLevel: "warning",
});
await chmod("dist/vyb.js", 0o755);
