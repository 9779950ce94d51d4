import * as z from "zod/mini";
import { date, globs, texts } from "./fields.js";
import { specSchema } from "./schema.js";

/** A repository is selected when it fits every key that is given, and any one value of each. */
const selectorSchema = z.partial(z.strictObject({ names: globs, topics: texts, languages: texts }));

const waiverSchema = z
  .strictObject({
    rule: z.optional(z.string()),
    paths: z.optional(globs),
    unreadable: z.optional(globs),
    repositories: z.optional(selectorSchema),
    reason: z.string().check(z.regex(/\S/)),
    expires: date,
  })
  .check((context) => {
    const { rule, paths, unreadable } = context.value;
    const isClear = rule === undefined ? unreadable !== undefined && !paths : !unreadable;
    const message = !isClear
      ? 'a waiver names either a "rule", with "paths" if it is for some files only, or "unreadable" paths'
      : rule?.startsWith("policy/") && "policy/* findings cannot be waived";
    if (message) context.issues.push({ code: "custom", message, input: context.value });
  });

const overrideSchema = z.extend(z.omit(specSchema, { spec: true }), { repositories: selectorSchema });

export const orgSchema = z.extend(specSchema, {
  repositories: z.optional(selectorSchema),
  overrides: z.optional(z.array(overrideSchema)),
  waivers: z.optional(z.array(waiverSchema)),
});

export type OrgFile = z.infer<typeof orgSchema>;
export type Selector = z.infer<typeof selectorSchema>;
