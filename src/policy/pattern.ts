import { LRUCache } from "lru-cache";
import { type Match, regexEngine, type Search, searchWith } from "./regex-engines.js";

/** A user's pattern. This module is the one door to the regex engines. */
export interface Pattern {
  /** False when it needs JavaScript's backtracking engine, and so must run under a time limit. */
  linear: boolean;
  findAll(text: string): Match[];
}

const compiled = new LRUCache<string, Pattern>({ max: 20_000 });

/** Throws a SyntaxError that gives the cause and does not repeat the pattern. */
export function compilePattern(source: string): Pattern {
  let pattern = compiled.get(source);
  if (!pattern) compiled.set(source, (pattern = compile(source)));
  return pattern;
}

function compile(source: string): Pattern {
  try {
    const search = regexEngine().compile(source);
    return { linear: true, findAll: (text) => allMatches(search(text), text) };
  } catch {
    const search = searchWith(backtracking(source));
    return { linear: false, findAll: (text) => allMatches(search(text), text) };
  }
}

/** Empty matches count once, and only where nothing else matches: `^$` finds a line, `x*` is not everywhere. */
export function allMatches(search: Search, text: string): Match[] {
  const matches: Match[] = [];
  let empty: Match | undefined;
  for (let match = search(0); match;) {
    let next = match.end;
    if (match.end > match.start) matches.push(match);
    else {
      empty ??= match;
      next += (text.codePointAt(next) ?? 0) > 0xffff ? 2 : 1;
    }
    match = next < text.length ? search(next) : undefined;
  }
  return matches.length === 0 && empty ? [empty] : matches;
}

const DIALECT: Readonly<Record<string, string>> = {
  "\\A": "(?<![^])",
  "\\z": "(?![^])",
  "\\Z": "(?=\\n?(?![^]))",
  "(?P<": "(?<",
};

/** Carries over what people write for RE2, Python and PCRE, so a lookahead does not change its meaning. */
function backtracking(source: string): RegExp {
  const [prefix = "", inline = ""] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const flags = [...new Set(`gm${inline}`)].join("");
  const body = source
    .slice(prefix.length)
    .replace(/\\.|\(\?P<|\(\?P=(\w+)\)/gs, (token, name?: string) =>
      name ? `\\k<${name}>` : (DIALECT[token] ?? token),
    );
  if (/\[:\^?[a-z]+:\]/.test(body)) {
    throw new SyntaxError("a class such as [:alpha:] cannot be combined with lookaround or backreferences");
  }
  try {
    return new RegExp(body, /\\(p|u)\{/i.test(body) ? `${flags}u` : flags);
  } catch (error) {
    throw new SyntaxError((error as Error).message.split(": ").at(-1)?.toLowerCase(), { cause: error });
  }
}

/** RE2's memory for one set is bounded, so large policies get several. */
const SET_SIZE = 500;
/** These tell one line from many, so a text of several lines says nothing about them. */
const NEEDS_ITS_OWN_LINE = /\\[Az]|\(\?[a-zA-Z]*-[a-zA-Z]*m/;

/** Gives the indexes of the patterns that may match in a text. It never leaves out one that does. */
export function patternFilter(sources: readonly string[]): (text: string) => number[] {
  const always: number[] = [];
  const filtered: number[] = [];
  sources.forEach((source, at) => {
    (compilePattern(source).linear && !NEEDS_ITS_OWN_LINE.test(source) ? filtered : always).push(at);
  });
  const sets = Array.from({ length: Math.ceil(filtered.length / SET_SIZE) }, (_, at) =>
    filtered.slice(at * SET_SIZE, (at + 1) * SET_SIZE),
  ).flatMap((members) => setsOf(members, sources));
  return (text) => always.concat(...sets.map((set) => set(text)));
}

function setsOf(members: number[], sources: readonly string[]): ((text: string) => number[])[] {
  try {
    const set = regexEngine().compileSet(members.map((at) => sources[at] ?? ""));
    return [
      (text) => {
        try {
          return set(text).map((at) => members[at] ?? 0);
        } catch {
          // The set ran out of memory on this text; each pattern alone does not.
          return members;
        }
      },
    ];
  } catch {
    if (members.length === 1) return [() => members];
    const half = members.length >> 1;
    return [...setsOf(members.slice(0, half), sources), ...setsOf(members.slice(half), sources)];
  }
}

/** Fills `$1`, `${1}`, `$<name>`, `$&` and `$$` in a rule's `fix`. */
export function expandFix(template: string, match: Match): string {
  return template.replace(/\$(?:(\$)|(&)|(\d\d?)|\{(\w+)\}|<(\w+)>)/g, (token, ...parts: unknown[]) => {
    const [dollar, whole, number, braced, angled] = parts as (string | undefined)[];
    if (dollar) return "$";
    const key = whole ? "0" : (number ?? braced ?? angled ?? "");
    if (/^\d+$/.test(key) && Number(key) < match.groups.length) return match.groups[Number(key)] ?? "";
    if (number?.length === 2 && Number(number[0]) < match.groups.length) {
      return (match.groups[Number(number[0])] ?? "") + number.slice(1);
    }
    return Object.hasOwn(match.named, key) ? (match.named[key] ?? "") : token;
  });
}
