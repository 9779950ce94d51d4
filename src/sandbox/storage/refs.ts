import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";

/** The rules of `git check-ref-format`, which also keep a name inside the repository's folder. */
export function isRefName(name: string): boolean {
  if (!name.startsWith("refs/") || /[\0-\x20\x7f~^:?*[\\]|\.\.|@\{|\.$/.test(name)) return false;
  return name.split("/").every((part) => part !== "" && !part.startsWith(".") && !part.endsWith(".lock"));
}

/** Loose refs on disk, so that git sees them too. Synchronous, so that a check and its update are atomic. */
export class Refs {
  constructor(private readonly gitDir: string) {}

  get(name: string): string | undefined {
    const path = join(this.gitDir, name);
    if (!isRefName(name) || !existsSync(path) || !statSync(path).isFile()) return undefined;
    return readFileSync(path, "utf8").trim();
  }

  set(name: string, sha: string): void {
    if (!isRefName(name)) throw new Error(`"${name}" is not a valid ref name`);
    const path = join(this.gitDir, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${sha}\n`);
  }

  delete(name: string): void {
    if (this.get(name)) unlinkSync(join(this.gitDir, name));
  }

  list(): string[] {
    return readdirSync(join(this.gitDir, "refs"), { recursive: true, encoding: "utf8" })
      .map((path) => `refs/${path.replaceAll(sep, "/")}`)
      .filter((name) => this.get(name));
  }

  /** Git cannot hold both `a` and `a/b`. */
  collides(name: string): boolean {
    return this.list().some((other) => other.startsWith(`${name}/`) || name.startsWith(`${other}/`));
  }
}
