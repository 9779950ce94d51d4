import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const PURE = ["change", "syntax", "design", "policy", "rules", "engine"];

/** Which folders of src/ each one may import. `app` and `cli` may import any. */
const LAYERS = {
  change: [],
  syntax: [],
  design: ["change", "syntax"],
  policy: ["change"],
  rules: ["change", "syntax", "design"],
  engine: PURE,
  report: PURE,
  evidence: PURE,
  git: [...PURE, "report", "evidence"],
  github: [...PURE, "report", "evidence"],
  sandbox: ["git"],
  store: [],
  registry: ["change", "policy", "store"],
};
const FOLDERS = [...Object.keys(LAYERS), "app", "cli"];

function layer([name, allowed]) {
  const barred = FOLDERS.filter((folder) => folder !== name && !allowed.includes(folder));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})/`, message: "See docs/architecture.md for the layers." },
  ];
  if (name !== "github" && name !== "sandbox") {
    patterns.push({ regex: "^(@octokit/|probot$)", message: "Only github/ and app/ talk to GitHub." });
  }
  if (PURE.includes(name)) {
    patterns.push({ regex: "^node:(fs|child_process|https?|net|os)", message: "The engine does no I/O." });
  }
  return { files: [`src/${name}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["bench/peers/", "dist/", "fixtures/", "coverage/", "vyb-demo*/"] },
  js.configs.recommended,
  { rules: { "no-control-regex": "off" } },
  {
    files: ["**/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{test,scripts,bench}/**/*.ts"],
    extends: [tseslint.configs.recommended],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
  Object.entries(LAYERS).map(layer),
);
