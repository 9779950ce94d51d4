import { expect, it } from "vitest";
import { markdownReport } from "../../src/report/markdown.js";
import { DESIGN, EXAMPLE_PROJECT } from "../support/design.js";
import { checked } from "../support/engine.js";

const SHEET = "src/styles/globals.css";
const BEFORE = {
  ...EXAMPLE_PROJECT,
  "src/card.css":
    "/* var(--muted) */\n.card { color: var(--brand); gap: var(--space-2, 0); margin: var(--space-4) }",
};
const edited = (edit, others = {}) =>
  checked(DESIGN, { ...BEFORE, [SHEET]: edit(BEFORE[SHEET]), ...others }, BEFORE);
const without = (name) => (text) => text.replace(new RegExp(`^ *${name}:.*\\n`, "gm"), "");

it("lists what was added, changed and removed, and how far each reaches", async () => {
  const report = await edited((text) =>
    without("--space-6")(text).replace("#2563eb;", "#1d4ed8;\n  --gutter: 2rem;"),
  );
  expect(report.tokenChanges.map(({ change, name, uses }) => [change, name, uses])).toEqual([
    ["added", "--gutter", 0],
    // The button's bg-primary, and the card through --brand.
    ["changed", "--primary", 2],
    ["removed", "--space-6", 0],
  ]);
  expect(markdownReport(report)).toContain(
    "- changed `--primary`: `#2563eb; dark: #60a5fa` → `#1d4ed8; dark: #60a5fa` (2 uses)",
  );
  expect(report.findings).toEqual([]);
});

it.each([
  ["--space-4", "src/card.css:2"],
  ["--color-primary", "src/components/ui/button.tsx:4"],
  ["--border", SHEET],
])("finds that %s is still used in %s", async (name, place) => {
  const { findings } = await edited(without(name));
  expect(findings).toMatchObject([
    { rule: "tok/removed", path: SHEET, message: expect.stringContaining(place) },
  ]);
});

it.each([
  ["has a fallback", "--space-2", {}],
  ["has a default in Tailwind", "--radius-md", {}],
  ["moves to another file", "--space-4", { "src/layout.css": ".page { --space-4: 1rem }" }],
  ["loses its last use too", "--space-4", { "src/card.css": "" }],
])("accepts the removal of a token that %s", async (_, name, others) => {
  expect((await edited(without(name), others)).findings).toEqual([]);
});

it("does not take another package's token of the same name for a use", async () => {
  const app = (name) => ({
    [`${name}/package.json`]: "{}",
    [`${name}/tokens.css`]: ":root { --ink: #111; --paper: #fff }",
  });
  const before = { ...app("shop"), ...app("admin"), "admin/a.css": "a { color: var(--ink) }" };
  expect(
    (await checked(DESIGN, { ...before, "shop/tokens.css": ":root { --paper: #fff }" }, before)).findings,
  ).toEqual([]);
});

it("says nothing of tokens when none changed, or when their file merely fails to parse", async () => {
  expect((await edited((text) => `${text}\n.a { top: 0 }`)).tokenChanges).toBeUndefined();
  expect(await edited((text) => `${text}\n.a {`)).toMatchObject({
    findings: [],
    notes: expect.arrayContaining([expect.stringContaining("does not parse")]),
  });
});
