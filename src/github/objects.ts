import { LRUCache } from "lru-cache";
import { blobId } from "../change/blob.js";
import { entryOf } from "../change/mode.js";
import { listedSnapshot } from "../change/snapshot.js";
import type { Entry, Snapshot } from "../change/types.js";
import type { Remote } from "./remote.js";

const MAX_BLOB_BYTES = 64 * 1024 * 1024;
const MAX_TREE_ENTRIES = 300_000;

/** Reads trees and blobs, and keeps them by id. Each repository of each installation has keys of its own. */
export class ObjectStore {
  private readonly blobs = new LRUCache<string, Buffer>({
    max: 20_000,
    maxSize: MAX_BLOB_BYTES,
    sizeCalculation: (bytes) => bytes.length + 500,
  });
  private readonly trees = new LRUCache<string, Entry[]>({
    max: 1000,
    maxSize: MAX_TREE_ENTRIES,
    sizeCalculation: (entries) => entries.length + 100,
  });

  snapshot(remote: Remote, commit: string): Snapshot {
    return listedSnapshot(
      () => this.tree(remote, commit),
      ({ id }) => this.blob(remote, id),
    );
  }

  /** Keeps bytes that came by another way, which saves a request if they turn out to be a needed blob. */
  offer(remote: Remote, id: string, bytes: Buffer): void {
    if (blobId(bytes) === id) this.keep(remote, id, bytes);
  }

  /** A small Buffer is a view of a shared 8 KB slab, all of which it would keep alive. */
  private keep(remote: Remote, id: string, bytes: Buffer): void {
    this.blobs.set(
      keyOf(remote, id),
      bytes.length < Buffer.poolSize ? Buffer.from(new Uint8Array(bytes).buffer) : bytes,
    );
  }

  private async blob(remote: Remote, id: string): Promise<Buffer> {
    const known = this.blobs.get(keyOf(remote, id));
    if (known) return known;
    const { data } = await remote.client.rest.git.getBlob({ ...remote.at, file_sha: id });
    const bytes = Buffer.from(data.content, "base64");
    if (blobId(bytes) !== id) throw new Error("GitHub sent content that does not match its id");
    this.keep(remote, id, bytes);
    return bytes;
  }

  private async tree(remote: Remote, id: string): Promise<Entry[]> {
    const entries = this.trees.get(keyOf(remote, id)) ?? (await this.fetchTree(remote, id));
    this.trees.set(keyOf(remote, id), entries);
    return entries;
  }

  /** GitHub cuts a large recursive listing short. Its folders are then listed one by one. */
  private async fetchTree(remote: Remote, id: string): Promise<Entry[]> {
    const { getTree } = remote.client.rest.git;
    const whole = (await getTree({ ...remote.at, tree_sha: id, recursive: "1" })).data;
    const level = whole.truncated ? (await getTree({ ...remote.at, tree_sha: id })).data : whole;
    if (level.truncated) throw new Error("a folder holds more files than GitHub will list");

    const entries: Entry[] = [];
    for (const { path, sha, mode, type, size } of level.tree) {
      if (type !== "tree") entries.push({ ...entryOf(path, mode, sha), size });
      else if (whole.truncated) {
        for (const entry of await this.tree(remote, sha))
          entries.push({ ...entry, path: `${path}/${entry.path}` });
      }
    }
    return entries;
  }
}

function keyOf(remote: Remote, id: string): string {
  return `${remote.installationId}/${remote.id}/${id}`;
}
