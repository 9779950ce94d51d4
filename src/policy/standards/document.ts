import * as z from "zod/mini";
import { globs, pattern, ruleId, texts } from "../fields.js";
import { ruleSchema } from "../schema.js";
import type { Source } from "../source.js";
import { validate } from "../validate.js";
import type { DataFile } from "../yaml-file.js";
import { iriOf, LEVELS, refuseTwins, SEVERITY_OF, sourceOf, type StandardsFile } from "./standard.js";

const text = z.optional(z.string());
const level = z.optional(z.enum(LEVELS));

const standardSchema = z.strictObject({
  id: ruleId,
  title: text,
  category: text,
  severity: level,
  description: text,
  pattern: z.optional(pattern),
  reference: ruleSchema.shape.reference,
  suggestion: text,
  examples: ruleSchema.shape.examples,
  tags: z.optional(texts),
});

const documentSchema = z.strictObject({
  name: z.string(),
  version: text,
  // Text or a timestamp, depending on the version of YAML. Nothing reads it.
  last_updated: z.optional(z.unknown()),
  author: text,
  description: text,
  categories: z.optional(texts),
  config: z.optional(
    z.partial(z.strictObject({ default_severity: level, file_patterns: globs, exclude_patterns: globs })),
  ),
  rules: z.array(standardSchema),
});

const SPEC_KEYS = ["spec", "extends", "settings", "design"];
const SPEC_RULE_KEYS = Object.keys(ruleSchema.shape).filter((key) => !(key in standardSchema.shape));
const HEADER_KEYS = ["name", "version", "last_updated", "author", "config"];

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * True for a file with nothing that only a spec has, and with more marks of a standards document than
 * one slip could leave. Read as a standard, a spec's rule with no pattern would become a mere checklist item.
 */
export function isStandardsDocument(data: unknown): boolean {
  if (!isMap(data) || isMap(data.categories) || SPEC_KEYS.some((key) => key in data)) return false;
  const rules = Array.isArray(data.rules) ? data.rules.filter(isMap) : [];
  if (rules.some((rule) => SPEC_RULE_KEYS.some((key) => key in rule))) return false;
  const marks = [
    ...HEADER_KEYS.map((key) => key in data),
    Array.isArray(data.categories),
    rules.some((rule) => "title" in rule),
  ];
  return marks.filter(Boolean).length >= ("name" in data ? 2 : 3);
}

export function readDocument(file: DataFile): StandardsFile {
  const { name, version, categories = [], config = {}, rules } = validate(documentSchema, file);
  const document: StandardsFile = {
    name,
    version,
    categories: categories.map((slug) => ({ slug: slug.trim() })),
    standards: rules.map(({ examples, tags = [], ...rule }) => ({
      ...rule,
      iri: iriOf(rule.id),
      category: rule.category?.trim() || undefined,
      severity: SEVERITY_OF[rule.severity ?? config.default_severity ?? "warning"],
      // A block scalar ends in a line break that its author does not mean to match.
      pattern: rule.pattern?.replace(/(?<=[^\n\\])\n$/, ""),
      tags,
      include: config.file_patterns ?? [],
      exclude: config.exclude_patterns ?? [],
      bad: examples?.bad ?? [],
      good: examples?.good ?? [],
      dos: [],
      donts: [],
      parents: [],
    })),
    locate(at, key) {
      if (key === "include") return file.locate(["config", "file_patterns"]);
      if (key === "exclude") return file.locate(["config", "exclude_patterns"]);
      return file.locate(["rules", at, key]);
    },
  };
  refuseTwins(document);
  return document;
}

export function sourceOfStandards(file: DataFile): Source {
  return sourceOf(readDocument(file));
}
