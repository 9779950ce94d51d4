import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import type { Database } from "../../store/database.js";
import type { Locks } from "../jobs.js";
import type { AppTables } from "./tables.js";

const POLL_MS = 200;

/** Locks that hold across replicas, and run out when their process stops renewing them. */
export class StoredLocks implements Locks {
  private readonly owner = randomUUID();
  /** Jobs of this process wait for one another here, and not by asking the store. */
  private readonly tails = new Map<string, Promise<unknown>>();

  constructor(
    private readonly database: Database<AppTables>,
    private readonly leaseMs: number,
  ) {}

  async hold<T>(name: string, work: () => Promise<T>): Promise<T> {
    const result = (this.tails.get(name) ?? Promise.resolve()).then(async () => {
      while (!(await this.take(name))) await sleep(POLL_MS);
      try {
        return await work();
      } finally {
        // If this fails, the lock runs out by itself.
        await this.database.db
          .deleteFrom("vyb_locks")
          .where("name", "=", name)
          .where("owner", "=", this.owner)
          .execute()
          .catch(() => undefined);
      }
    });
    const tail = result.catch(() => undefined);
    this.tails.set(name, tail);
    try {
      return await result;
    } finally {
      if (this.tails.get(name) === tail) this.tails.delete(name);
    }
  }

  async renew(): Promise<void> {
    const { db, now } = this.database;
    const names = [...this.tails.keys()];
    if (names.length === 0) return;
    const expiry = sql<number>`${now()} + ${this.leaseMs}`;
    await db
      .updateTable("vyb_locks")
      .set({ expires_at: expiry })
      .where("owner", "=", this.owner)
      .where("name", "in", names)
      .execute();
  }

  private async take(name: string): Promise<boolean> {
    const { db, now } = this.database;
    const mine = { owner: this.owner, expires_at: sql<number>`${now()} + ${this.leaseMs}` };
    const taken = await db
      .insertInto("vyb_locks")
      .values({ name, ...mine })
      .onConflict((conflict) =>
        conflict
          .column("name")
          .doUpdateSet(mine)
          .where((row) =>
            row.or([row("vyb_locks.expires_at", "<", now()), row("vyb_locks.owner", "=", this.owner)]),
          ),
      )
      .returning("name")
      .executeTakeFirst();
    return taken !== undefined;
  }
}
