import { Lines, replaceLines } from "../change/lines.js";
import type { LineRange } from "../change/types.js";
import type { Edit, Hit } from "./hit.js";
import { keepsSecret, type Secrets } from "./secrets.js";
import type { Fix } from "./types.js";

/** A longer text is generated or minified; nobody reviews a suggestion for it. */
const MAX_FIX_LENGTH = 4000;
/** Each trial parses the whole file again. Fixes that are not proven by then are not offered. */
const MAX_TRIALS = 48;

/** What a fix is tested against. */
export interface Bench {
  lines: Lines;
  secrets: Secrets;
  /** The violations on these lines of a text; undefined when the text no longer parses or a rule cannot tell. */
  detect(lines: Lines, numbers: number[]): Promise<Hit[] | undefined>;
}

/** Hits whose edits share lines, and so must become one fix. */
interface Group extends LineRange {
  hits: Hit[];
}

/** Gives a fix to each hit whose edits, once applied, leave a file that parses and no longer has that hit. */
export async function provenFixes(hits: readonly Hit[], bench: Bench): Promise<Map<Hit, Fix>> {
  const groups = groupsOf(hits, bench.lines);
  const fixes = new Map<Hit, Fix>();
  const before = groups.length > 0 ? await bench.detect(bench.lines, groups.flatMap(numbersOf)) : undefined;
  if (!before) return fixes;

  const trial = new Trial(bench, before);
  const accept = (group: Group): void => {
    const fix = fixOf(group, bench.lines);
    for (const hit of group.hits) fixes.set(hit, fix);
  };
  const proven = new Set(await trial.passing(groups));
  proven.forEach(accept);

  // One bad edit must not cost a line its good ones: add them back one at a time.
  let rest = groups
    .filter((group) => !proven.has(group) && group.hits.length > 1)
    .map((group) => ({ waiting: [...group.hits], kept: [] as Hit[] }));
  for (; rest.length > 0; rest = rest.filter(({ waiting }) => waiting.length > 0)) {
    const attempts = rest.map(({ waiting, kept }) =>
      groupOf([...kept, ...waiting.splice(0, 1)], bench.lines),
    );
    const passed = new Set(await trial.passing(attempts));
    rest.forEach((state, at) => {
      const attempt = attempts[at];
      if (!attempt || !passed.has(attempt)) return;
      state.kept = attempt.hits;
      accept(attempt);
    });
  }
  return fixes;
}

class Trial {
  private left = MAX_TRIALS;
  private readonly before: Map<number, Hit[]>;

  constructor(
    private readonly bench: Bench,
    before: readonly Hit[],
  ) {
    this.before = byLine(before, bench.lines);
  }

  /** Tries the groups together, and halves them when together they break the file. */
  async passing(groups: readonly Group[]): Promise<Group[]> {
    if (groups.length === 0 || this.left-- <= 0) return [];
    const { lines, secrets } = this.bench;
    let shift = 0;
    const attempts = groups.map((group) => {
      const fix = fixOf(group, lines);
      const count = fix.text === "" ? 0 : fix.text.split("\n").length;
      const numbers = numbersOf({ line: group.line + shift, endLine: group.line + shift + count - 1 });
      shift += count - (group.endLine - group.line + 1);
      return { group, fix, numbers };
    });
    const fixed = new Lines(
      replaceLines(
        lines.content,
        attempts.map(({ fix }) => fix),
      ),
    );
    const newNumbers = attempts.flatMap(({ numbers }) => numbers);

    const hits = await this.bench.detect(fixed, newNumbers);
    if (!hits) {
      if (groups.length === 1) return [];
      const half = groups.length >> 1;
      return [...(await this.passing(groups.slice(0, half))), ...(await this.passing(groups.slice(half)))];
    }
    const after = byLine(hits, fixed);
    const wasHidden = secrets.hiddenFrom(lines, groups.flatMap(numbersOf));
    const isHidden = secrets.hiddenFrom(fixed, newNumbers);
    const leaks = ({ group, fix, numbers }: (typeof attempts)[number]): boolean =>
      numbers.some((line) => isHidden.has(line)) ||
      numbersOf(group).some((line) =>
        keepsSecret(lines.content.slice(wasHidden.get(line) ?? lines.end(line), lines.end(line)), fix.text),
      );
    return attempts
      .filter((attempt) => !leaks(attempt) && this.mends(attempt.group, hitsOn(after, attempt.numbers)))
      .map(({ group }) => group);
  }

  /** Each fixed hit is gone, and no rule has more to say about those lines than it had. */
  private mends(group: Group, after: readonly Hit[]): boolean {
    const allowed = new Map<string, number>();
    const count = (hits: readonly Hit[], step: number): void => {
      for (const { rule } of hits) allowed.set(rule.id, (allowed.get(rule.id) ?? 0) + step);
    };
    count(hitsOn(this.before, numbersOf(group)), 1);
    count([...group.hits, ...after], -1);
    return [...allowed.values()].every((left) => left >= 0);
  }
}

function numbersOf({ line, endLine }: LineRange): number[] {
  return Array.from({ length: endLine - line + 1 }, (_, at) => line + at);
}

function byLine(hits: readonly Hit[], lines: Lines): Map<number, Hit[]> {
  const found = new Map<number, Hit[]>();
  for (const hit of hits) {
    for (const line of numbersOf(lines.rangeOf(hit))) {
      const list = found.get(line) ?? [];
      list.push(hit);
      found.set(line, list);
    }
  }
  return found;
}

function hitsOn(hits: ReadonlyMap<number, Hit[]>, numbers: readonly number[]): Hit[] {
  return [...new Set(numbers.flatMap((line) => hits.get(line) ?? []))];
}

function editsOf(hits: readonly Hit[]): Edit[] {
  return hits.flatMap(({ edits }) => edits ?? []).sort((a, b) => a.start - b.start || a.end - b.end);
}

function groupOf(hits: Hit[], lines: Lines): Group {
  const edits = editsOf(hits);
  const start = edits[0]?.start ?? 0;
  const last = edits.at(-1) ?? { end: start, text: "" };
  // An edit that swallows a line ending joins the next line on, so that line is part of the fix.
  const startsLine = start === lines.start(lines.lineAt(start));
  const endsLine = last.text.endsWith("\n") || (last.text === "" && startsLine);
  return { hits, ...lines.rangeOf({ start, end: endsLine ? last.end : last.end + 1 }) };
}

function groupsOf(hits: readonly Hit[], lines: Lines): Group[] {
  const singles = hits
    .filter(({ edits }) => edits?.some(({ start, end, text }) => lines.content.slice(start, end) !== text))
    .map((hit) => groupOf([hit], lines))
    .filter(({ line, endLine }) => lines.end(endLine) - lines.start(line) <= MAX_FIX_LENGTH)
    .sort((a, b) => a.line - b.line);

  const groups: Group[] = [];
  for (const single of singles) {
    const open = groups.at(-1);
    if (!open || single.line > open.endLine) groups.push(single);
    else if (!overlaps(editsOf([...open.hits, ...single.hits]))) {
      open.hits.push(...single.hits);
      open.endLine = Math.max(open.endLine, single.endLine);
    }
  }
  return groups;
}

function overlaps(sorted: readonly Edit[]): boolean {
  return sorted.some((edit, at) => {
    const previous = sorted[at - 1];
    return previous !== undefined && (edit.start < previous.end || edit.start === previous.start);
  });
}

function fixOf({ line, endLine, hits }: Group, lines: Lines): Fix {
  let text = "";
  let at = lines.start(line);
  for (const edit of editsOf(hits)) {
    text += lines.content.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  const end = lines.end(endLine);
  return { line, endLine, text: at > end ? text.replace(/\n$/, "") : text + lines.content.slice(at, end) };
}
