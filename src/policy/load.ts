import { posix } from "node:path";
import { sha256 } from "../change/blob.js";
import { nearest } from "../change/nearest.js";
import type { Snapshot } from "../change/types.js";
import { defaultSettings, mergeRule, mergeSettings } from "./merge.js";
import { mergeDesign, ruleOfConvention, withDesignSeverity } from "./design.js";
import { type Place, PolicyError, refuse, startOf } from "./problem.js";
import { MAX_RULES, type RuleEntry, type Spec, specSchema } from "./schema.js";
import type { Policy, PolicySource, Rule } from "./types.js";
import { validate } from "./validate.js";
import { type DataFile, type KeyPath, parseYamlFile, refuseOversized } from "./yaml-file.js";

export const SPEC_PATH = ".vyb/spec.yaml";
const MAX_DEPTH = 10;

/** A policy, and where its parts were written. */
export interface PlacedPolicy {
  policy: Policy;
  /** The place that last set a rule's key, else the rule's own, else the spec's start. */
  ruleAt(id: string, key?: string): Place;
  settingAt(...keys: string[]): Place;
}

export function isSpecPath(path: string): boolean {
  return /^\.vyb\/spec\.ya?ml$/i.test(path);
}

export async function findSpec(files: Snapshot): Promise<string | undefined> {
  let found = (await Promise.all([SPEC_PATH, ".vyb/spec.yml"].map((path) => files.find(path)))).filter(
    Boolean,
  );
  if (found.length === 0) found = (await files.list()).filter(({ path }) => isSpecPath(path));
  const [first, second] = found;
  if (first && second) refuse(startOf(second.path), `${first.path} exists too; keep one of the two`);
  return first?.path;
}

export type RulePacks = ReadonlyMap<string, () => Promise<Spec>>;

export interface LoadOptions {
  packs: RulePacks;
  specPath?: string;
}

/** Undefined when there is no spec. Throws a PolicyError for an invalid one. */
export async function loadPlacedPolicy(
  files: Snapshot,
  { packs, specPath }: LoadOptions,
): Promise<PlacedPolicy | undefined> {
  const path = specPath ?? (await findSpec(files));
  if (path === undefined) return undefined;
  const loader = new Loader(files, packs);
  await loader.load({ kind: "file", name: path }, startOf(path), []);
  return loader.result(path);
}

/** The policy that is made of these built-in packs alone. */
export async function policyOfPacks(
  files: Snapshot,
  packs: RulePacks,
  names: readonly string[],
): Promise<Policy> {
  const loader = new Loader(files, packs);
  for (const name of names) await loader.load({ kind: "pack", name }, startOf(SPEC_PATH), []);
  return loader.result(SPEC_PATH).policy;
}

type Reference = Omit<PolicySource, "sha256">;

interface Source {
  spec: Spec;
  sha256: string;
  locate: DataFile["locate"];
}

class Loader {
  private project: string | undefined;
  private settings = defaultSettings();
  private design: Policy["design"];
  private readonly rules = new Map<string, Rule>();
  private readonly sources: PolicySource[] = [];
  /** By source: the ids that it defines or inherits. */
  private readonly loaded = new Map<string, Set<string>>();
  /** By rule id and setting: how to find where it was written. Few are ever asked for. */
  private readonly places = new Map<string, () => Place>();

  constructor(
    private readonly files: Snapshot,
    private readonly packs: RulePacks,
  ) {}

  result(specPath: string): PlacedPolicy {
    const at = (...names: string[]): Place | undefined => this.places.get(names.join(" "))?.();
    return {
      policy: {
        project: this.project,
        settings: this.settings,
        design: this.design,
        rules: [...this.rules.values()].map((rule) => withDesignSeverity(rule, this.design)),
        sources: this.sources,
      },
      ruleAt: (id, key = "id") => at("rule", id, key) ?? at("rule", id, "id") ?? startOf(specPath),
      settingAt: (key = "") => at("setting", key) ?? startOf(specPath),
    };
  }

  async load(reference: Reference, from: Place, chain: readonly string[]): Promise<Set<string>> {
    const { name } = reference;
    if (chain.includes(name)) refuse(from, `extends goes in a circle: ${[...chain, name].join(" → ")}`);
    const known = this.loaded.get(name);
    if (known) return known;
    if (chain.length > MAX_DEPTH) refuse(from, `extends is nested deeper than the limit of ${MAX_DEPTH}`);

    const source = await this.read(reference, from);
    const visible = new Set<string>();
    for (const [at, target] of (source.spec.extends ?? []).entries()) {
      const place = source.locate(["extends", at]);
      for (const id of await this.load(resolve(target, reference, place), place, [...chain, name]))
        visible.add(id);
    }
    this.sources.push({ ...reference, sha256: source.sha256 });
    this.apply(source, reference, visible);
    if (chain.length === 0) this.project = source.spec.spec?.project;
    this.loaded.set(name, visible);
    return visible;
  }

  private async read({ kind, name }: Reference, from: Place): Promise<Source> {
    if (kind === "pack") {
      const pack = this.packs.get(name);
      if (!pack) refuse(from, `unknown pack "${name}"; the nearest is "${nearest(name, this.packs.keys())}"`);
      const spec = await pack();
      return { spec, sha256: sha256(JSON.stringify(spec)), locate: () => from };
    }
    const entry = await this.files.find(name);
    if (!entry) refuse(from, `${name} does not exist`);
    if (entry.kind !== "file") refuse(from, `${name} is a ${entry.kind}; a policy must be a plain file`);
    refuseOversized(name, entry.size ?? 0);
    const bytes = await this.files.read(entry);
    const file = parseYamlFile(name, bytes);
    return { spec: validate(specSchema, file), sha256: sha256(bytes), locate: (...at) => file.locate(...at) };
  }

  private apply({ spec, locate }: Source, { kind, name }: Reference, visible: Set<string>): void {
    this.settings = mergeSettings(this.settings, spec.settings);
    for (const key of Object.keys(spec.settings ?? {})) {
      this.places.set(`setting ${key}`, () => locate(["settings", key], "key"));
    }
    this.design = mergeDesign(this.design, spec.design);
    if (spec.design) this.places.set("setting design", () => locate(["design"], "key"));
    const own = new Map<string, KeyPath>();
    for (const { entry, keys, category } of entriesOf(spec)) {
      const place = (): Place => locate([...keys, "id"]);
      const twin = own.get(entry.id);
      if (twin)
        refuse(place(), `the id "${entry.id}" is already used on line ${locate([...twin, "id"]).line}`);
      // A convention may be tuned under `rules` in the same file.
      if (!entry.convention) own.set(entry.id, keys);

      const inherited = this.rules.get(entry.id);
      if (
        inherited &&
        (entry.convention ? inherited.origins[0] === name : entry.pattern && !visible.has(entry.id))
      ) {
        refuse(place(), `the id "${entry.id}" is already used in ${inherited.origins[0]}`);
      }
      if (!inherited && !entry.pattern && !entry.convention && kind !== "pack")
        this.refuseOrphan(entry.id, place());
      this.rules.set(entry.id, { ...mergeRule(inherited, entry, name), ...(category && { category }) });
      if (this.rules.size > MAX_RULES)
        refuse(place(), `the policy has more than the limit of ${MAX_RULES} rules`);
      visible.add(entry.id);
      for (const key of Object.keys(entry))
        this.places.set(`rule ${entry.id} ${key}`, () => locate([...keys, key], "key"));
    }
  }

  private refuseOrphan(id: string, place: Place): never {
    const close = nearest(id, this.rules.keys(), 3);
    const cure = close ? `did you mean "${close}"?` : "add a pattern, or extend the pack that defines it";
    throw new PolicyError([
      { ...place, message: `rule "${id}" has no pattern and is not inherited; ${cure}` },
    ]);
  }
}

function entriesOf(spec: Spec): { entry: RuleEntry; keys: KeyPath; category?: string }[] {
  return [
    ...(spec.design?.conventions ?? []).map((each, at) => ({
      entry: ruleOfConvention(each),
      keys: ["design", "conventions", at],
    })),
    ...(spec.rules ?? []).map((entry, at) => ({ entry, keys: ["rules", at] })),
    ...Object.entries(spec.categories ?? {}).flatMap(([category, { rules = [] }]) =>
      rules.map((entry, at) => ({ entry, keys: ["categories", category, "rules", at], category })),
    ),
  ];
}

function resolve(target: string, from: Reference, place: Place): Reference {
  const written = target.trim().replaceAll("\\", "/");
  if (/^vyb:/i.test(written)) return { kind: "pack", name: written.toLowerCase() };
  if (/^org:/i.test(written)) refuse(place, `"${written}" needs an org policy, and there is none`);
  if (!/^\.\.?\//.test(written)) {
    refuse(
      place,
      `cannot extend "${written}"; name a pack such as vyb:security, or a file that starts with ./`,
    );
  }
  const name = posix.join(posix.dirname(from.name), written);
  if (name === ".." || name.startsWith("../")) refuse(place, `"${written}" leaves the repository`);
  return { kind: from.kind, name };
}
