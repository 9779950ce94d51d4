import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { dirname, join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { LRUCache } from "lru-cache";
import { gitBytes } from "../../git/run.js";

export interface GitObject {
  type: string;
  data: Buffer;
}

export const OBJECT_ID = /^[0-9a-f]{40}$/;

/** A bare repository's objects. Loose ones are read and written here, since a process for each is slow. */
export class ObjectStore {
  private readonly cache = new LRUCache<string, GitObject>({
    maxSize: 16 * 1024 * 1024,
    sizeCalculation: ({ data }) => data.length + 200,
  });

  constructor(readonly gitDir: string) {}

  /** Runs git without the machine's configuration, which could change a diff. */
  git(args: string[], input?: string): Promise<Buffer> {
    const env = { GIT_DIR: this.gitDir, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };
    return gitBytes(this.gitDir, args, { env, input });
  }

  write(type: "blob" | "tree" | "commit", data: Uint8Array): string {
    const stored = Buffer.concat([Buffer.from(`${type} ${data.length}\0`), data]);
    // vyb-ignore sec/weak-hash -- git names its objects by SHA-1
    const sha = createHash("sha1").update(stored).digest("hex");
    const path = this.loosePath(sha);
    if (!existsSync(path)) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, deflateSync(stored, { level: 1 }));
    }
    return sha;
  }

  async read(sha: string): Promise<GitObject | undefined> {
    if (!OBJECT_ID.test(sha)) return undefined;
    const object = this.cache.get(sha) ?? this.readLoose(sha) ?? (await this.readPacked(sha));
    if (object) this.cache.set(sha, object);
    return object;
  }

  async readAs(type: string, sha: string): Promise<Buffer> {
    const object = await this.read(sha);
    if (object?.type !== type) throw new Error(`${this.gitDir} has no ${type} ${sha}`);
    return object.data;
  }

  async has(type: string, sha: string): Promise<boolean> {
    return (await this.read(sha))?.type === type;
  }

  private loosePath(sha: string): string {
    return join(this.gitDir, "objects", sha.slice(0, 2), sha.slice(2));
  }

  private readLoose(sha: string): GitObject | undefined {
    const path = this.loosePath(sha);
    if (!existsSync(path)) return undefined;
    const stored = inflateSync(readFileSync(path));
    return {
      type: stored.toString("ascii", 0, stored.indexOf(" ")),
      data: stored.subarray(stored.indexOf(0) + 1),
    };
  }

  private async readPacked(sha: string): Promise<GitObject | undefined> {
    const output = await this.git(["cat-file", "--batch"], `${sha}\n`);
    const end = output.indexOf("\n");
    const [, type = "missing"] = output.toString("ascii", 0, end).split(" ");
    return type === "missing" ? undefined : { type, data: output.subarray(end + 1, -1) };
  }
}
