import { describe, expect, it } from "vitest";
import { Project } from "../../src/design/project.js";
import { discoverStructure } from "../../src/design/structure/structure.js";
import { memorySnapshot } from "../../src/index.js";
import { EXAMPLE_PROJECT } from "../support/design.js";

function snapshotOf(files) {
  const asText = (value) => (typeof value === "string" ? value : JSON.stringify(value, null, 2));
  return memorySnapshot(
    Object.fromEntries(Object.entries(files).map(([path, value]) => [path, asText(value)])),
  );
}
const structureOf = async (files, root = "", overrides = {}) =>
  discoverStructure(await Project.open(snapshotOf(files)), root, overrides);
const paths = (entries, baseUrl?) => ({ compilerOptions: { paths: entries, baseUrl } });
const needs = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, "^1.0.0"])) });
const CN = EXAMPLE_PROJECT["src/lib/utils.ts"];

const MONOREPO = {
  "package.json": { devDependencies: { tailwindcss: "^4", react: "^18" } },
  "apps/web/package.json": { dependencies: { "@acme/ui": "workspace:*", react: "^19" } },
  "apps/web/tsconfig.json": paths({ "@/*": ["./src/*"] }),
  "apps/web/src/a.ts": "",
  "apps/web/src/b/index.tsx": "",
  "apps/web/src/styles/_mixins.scss": "",
  "apps/web/src/styles/tailwindcss.css": "",
  "packages/ui/package.json": {
    name: "@acme/ui",
    dependencies: { "@acme/theme": "workspace:*", "tailwind-merge": "^3", "class-variance-authority": "^1" },
    imports: { "#lib/*": "./src/lib/*.ts" },
    exports: {
      ".": { import: "./dist/index.js" },
      "./styles": { style: "./src/globals.css" },
      "./lib/*": "./src/lib/*.ts",
      "./components/*": "./src/components/*.tsx",
    },
  },
  "packages/ui/components.json": { aliases: {} },
  "packages/ui/src/index.ts": "",
  "packages/ui/src/globals.css": "",
  "packages/ui/src/lib/utils.ts": CN,
  "packages/ui/src/components/dialog.tsx": "",
  "packages/ui/src/components/dialog.test.tsx": "",
  "tooling/looks/package.json": { name: "@acme/theme" },
  "tooling/looks/colors.css": "",
  "packages/other/package.json": { name: "@acme/other" },
  "secret.ts": "",
};

describe("a monorepo", () => {
  it("gives an app the components and helpers of the packages that it uses", async () => {
    const structure = await structureOf(MONOREPO, "apps/web");
    expect(structure).toMatchObject({
      workspaceRoots: ["packages/ui", "tooling/looks"],
      components: [{ name: "Dialog", importPath: "@acme/ui/components/dialog" }],
      mergeHelper: { name: "cn", importPath: "@acme/ui/lib/utils", path: "packages/ui/src/lib/utils.ts" },
      variantHelper: "cva",
      usesShadcn: true,
    });
    expect(Object.fromEntries(structure.dependencies)).toMatchObject({ react: "^19", tailwindcss: "^4" });
  });

  it.each([
    ["apps/web/src/x.ts", "./a.js", "apps/web/src/a.ts"],
    ["apps/web/src/x.ts", "@/b", "apps/web/src/b/index.tsx"],
    ["apps/web/src/x.ts", "@/a?raw", "apps/web/src/a.ts"],
    ["apps/web/src/x.ts", "@acme/ui", "packages/ui/src/index.ts"],
    ["apps/web/src/x.ts", "@acme/ui/lib/utils", "packages/ui/src/lib/utils.ts"],
    ["apps/web/src/x.ts", "@acme/ui/src/lib/utils", undefined],
    ["apps/web/src/x.ts", "../../../../secret", undefined],
    ["apps/web/src/x.ts", "/secret", undefined],
    ["apps/web/src/x.ts", "react", undefined],
    ["apps/web/src/x.css", "@acme/ui/styles", "packages/ui/src/globals.css"],
    ["apps/web/src/x.scss", "~@acme/theme/colors", "tooling/looks/colors.css"],
    ["apps/web/src/x.scss", "styles/mixins", "apps/web/src/styles/_mixins.scss"],
    ["apps/web/src/x.vue", "@/styles/mixins", "apps/web/src/styles/_mixins.scss"],
    ["apps/web/src/styles/tailwindcss.css", "tailwindcss", undefined],
    ["packages/ui/src/index.ts", "#lib/utils", "packages/ui/src/lib/utils.ts"],
    ["packages/ui/src/index.ts", "@/a", undefined],
  ])("resolves from %s the import %s", async (from, source, expected) => {
    expect((await structureOf(MONOREPO, "apps/web")).resolve(from, source)).toBe(expected);
  });
});

describe("aliases", () => {
  it.each([
    ["comments", { "jsconfig.json": '// c\n{"compilerOptions":{"paths":{"@/*":["./*"],}}}' }, "@/*", "*"],
    ["baseUrl", { "tsconfig.json": paths({ "~/*": ["*"] }, "src") }, "~/*", "src/*"],
    [
      "extends",
      { "tsconfig.json": { extends: ["./c/base"] }, "c/base.json": paths({ "@/*": ["../src/*"] }) },
      "@/*",
      "src/*",
    ],
    [
      "configDir",
      { "tsconfig.json": { extends: "./c/base" }, "c/base.json": paths({ "@/*": ["${configDir}/src/*"] }) },
      "@/*",
      "src/*",
    ],
    [
      "references",
      {
        "tsconfig.json": { references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": paths({ "@/*": ["./src/*"] }),
      },
      "@/*",
      "src/*",
    ],
    ["imports", { "package.json": { imports: { "#app/*": "./app/*" } } }, "#app/*", "app/*"],
    ["SvelteKit", { "package.json": needs("@sveltejs/kit") }, "$lib/*", "src/lib/*"],
    ["Nuxt 3", { "nuxt.config.ts": "" }, "@/*", "*"],
    ["Nuxt 4", { "nuxt.config.ts": "", "app/app.vue": "" }, "~/*", "app/*"],
  ])("are read through %s", async (_, files, pattern, target) => {
    expect((await structureOf(files)).aliases).toContainEqual(
      expect.objectContaining({ pattern, targets: [target] }),
    );
  });

  it.each([
    ["a config that extends itself", { extends: "./tsconfig.json" }],
    ["a target outside the repository", paths({ "@/*": ["../elsewhere/*"] })],
    [
      "values of the wrong type",
      { extends: 1, references: 2, compilerOptions: { paths: { a: 3 }, baseUrl: [] } },
    ],
  ])("are not made from %s", async (_, config) => {
    expect(await structureOf({ "tsconfig.json": config })).toMatchObject({ aliases: [], problems: [] });
  });

  it("reports a config that does not parse", async () => {
    expect((await structureOf({ "tsconfig.json": "{" })).problems).toMatchObject([{ path: "tsconfig.json" }]);
  });
});

describe("components", () => {
  it("prefers an own primitive to an installed one", async () => {
    const { primitives } = await structureOf(EXAMPLE_PROJECT);
    expect(primitives.get("menu")).toMatchObject({
      name: "DropdownMenu",
      importPath: "@/components/ui/dropdown-menu",
    });
    expect(primitives.get("combobox")).toEqual({ name: "Select", importPath: "radix-ui" });
  });

  it("offers only the Radix packages that are installed", async () => {
    const files = { "package.json": needs("@radix-ui/react-dropdown-menu", "@radix-ui/react-icons") };
    expect([...(await structureOf(files)).primitives.keys()]).toEqual(["menu"]);
  });

  it("takes a folder for one component, but not a feature's folder for a primitive", async () => {
    const { components, primitives } = await structureOf({
      "package.json": needs("@sveltejs/kit"),
      "src/lib/components/ui/tabs/index.ts": "",
      "src/lib/components/ui/tabs/tabs-list.svelte": "",
      "src/lib/components/modal/confirm.svelte": "",
    });
    expect(components).toEqual([
      { name: "Tabs", path: "src/lib/components/ui/tabs", importPath: "$lib/components/ui/tabs" },
    ]);
    expect([...primitives.keys()]).toEqual(["tabs"]);
  });
});

it.each([
  [CN, "cn"],
  [
    'import { extendTailwindMerge as extend } from "tailwind-merge";\nconst m = extend({});\nexport function cx(...a) { return m(a); }',
    "cx",
  ],
  ['export { twMerge as cn } from "tailwind-merge";', "cn"],
  ['import clsx from "clsx";\nexport const cn = (...a) => clsx(a);', undefined],
  ['export { clsx as cn } from "clsx";', undefined],
])("finds the merge helper in %s", async (code, name) => {
  const files = { "package.json": needs("tailwind-merge"), "src/utils/cn.ts": code };
  expect((await structureOf(files)).mergeHelper?.name).toBe(name);
});

it("lets the spec replace what it would find", async () => {
  const structure = await structureOf(
    { ...EXAMPLE_PROJECT, "src/kit/Modal.tsx": "", "src/kit/join.ts": "" },
    "",
    {
      aliases: { "~/*": "./src/*" },
      components: ["src/kit"],
      mergeHelper: { name: "join", from: "~/kit/join" },
    },
  );
  expect(structure).toMatchObject({
    aliases: [{ pattern: "~/*", targets: ["src/*"] }],
    components: [{ name: "Modal", importPath: "~/kit/Modal" }],
    mergeHelper: { name: "join", importPath: "~/kit/join", path: "src/kit/join.ts" },
  });
});
