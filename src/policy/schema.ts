import * as z from "zod/mini";
import { globProblem } from "../change/glob.js";
import { compilePattern } from "./pattern.js";
import { SEVERITIES } from "./types.js";

export const MAX_RULES = 5000;

/** Text that `problemOf` has nothing to say against. */
export function checkedText(problemOf: (value: string) => string | undefined): z.ZodMiniString<string> {
  return z.string().check((context) => {
    const message = problemOf(context.value);
    if (message) context.issues.push({ code: "custom", message, input: context.value });
  });
}

function patternProblem(source: string): string | undefined {
  if (source === "") return "a pattern cannot be empty";
  if (source.includes("\b")) return 'in double quotes YAML reads "\\b" as a backspace; use single quotes';
  try {
    compilePattern(source);
    return undefined;
  } catch (error) {
    return `invalid pattern: ${(error as Error).message}`;
  }
}

function idProblem(id: string): string | undefined {
  if (/^policy\//i.test(id)) return 'ids that start with "policy/" belong to vyb, and cannot be changed';
  if (/^[\p{L}\p{N}][\p{L}\p{N}_./:-]{0,119}$/u.test(id)) return undefined;
  return "an id is up to 120 letters, digits and _ . / : - with no spaces";
}

function folderProblem(dir: string): string | undefined {
  const segments = dir.split(/[\\/]/).filter((segment) => segment !== "" && segment !== ".");
  const leaves = /^([\\/]|[a-z]:)/i.test(dir) || segments.some((segment) => /^(\.\.|\.git)$/i.test(segment));
  return leaves || segments.length === 0
    ? "give a folder inside the repository, such as .vyb/evidence"
    : undefined;
}

export const pattern = checkedText(patternProblem);
export const ruleId = checkedText(idProblem);
export const globs = z.array(checkedText(globProblem));
export const texts = z.array(z.string());

export const ruleSchema = z.partial(
  z.strictObject({
    id: ruleId,
    name: z.string(),
    description: z.string(),
    pattern,
    "pattern-mode": z.enum(["line", "multiline"]),
    unless: pattern,
    severity: z.enum(SEVERITIES),
    include: globs,
    exclude: globs,
    remediation: z.string(),
    fix: z.string(),
    sensitive: z.boolean(),
    enabled: z.boolean(),
    locked: z.boolean(),
    "maps-to": z.array(z.strictObject({ framework: z.string(), control: z.string() })),
    examples: z.partial(z.strictObject({ bad: texts, good: texts })),
  }),
);

export const rulesSchema = z.array(z.extend(ruleSchema, { id: ruleId }));

export const settingsSchema = z.partial(
  z.strictObject({
    "severity-floor": z.enum(SEVERITIES),
    "allow-severity-downgrade": z.boolean(),
    exclude: globs,
    mode: z.enum(["enforce", "advisory"]),
    suggestions: z.enum(["all", "block", "off"]),
    evidence: z.partial(
      z.strictObject({ enabled: z.boolean(), dir: checkedText(folderProblem), sign: z.boolean() }),
    ),
  }),
);

export const specSchema = z.partial(
  z.strictObject({
    spec: z.partial(
      z.strictObject({ version: z.literal([1, "1", "1.0"]), project: z.string(), description: z.string() }),
    ),
    extends: texts,
    settings: settingsSchema,
    rules: rulesSchema,
    categories: z.record(
      z.string(),
      z.partial(z.strictObject({ description: z.string(), rules: rulesSchema })),
    ),
  }),
);

export type Spec = z.infer<typeof specSchema>;
export type RuleEntry = z.infer<typeof rulesSchema>[number];
export type SettingsEntry = z.infer<typeof settingsSchema>;
