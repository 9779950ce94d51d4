import { randomUUID } from "node:crypto";
import type { Kysely } from "kysely";
import type { Job } from "../jobs.js";
import type { JobStore } from "./job-store.js";
import type { AppTables } from "./tables.js";

/** A claim moves `ready_at` to the end of the lease, so a job whose process died simply becomes ready again. */
export function sqliteJobs(db: Kysely<AppTables>, leaseMs: number): JobStore {
  const owner = randomUUID();
  return {
    async add(jobs) {
      const rows = jobs.map((job) => ({
        id: job.deliveryId,
        installation: job.installationId,
        job: JSON.stringify(job),
        ready_at: Date.now(),
      }));
      await db
        .insertInto("vyb_jobs")
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    },
    async ready() {
      const rows = await db
        .selectFrom("vyb_jobs")
        .select("installation")
        .distinct()
        .where("ready_at", "<=", Date.now())
        .execute();
      return rows.map(({ installation }) => installation);
    },
    async claim(installationId) {
      const next = db
        .selectFrom("vyb_jobs")
        .select("id")
        .where("installation", "=", installationId)
        .where("ready_at", "<=", Date.now())
        .orderBy("ready_at")
        .limit(1);
      const row = await db
        .updateTable("vyb_jobs")
        .set((values) => ({ owner, ready_at: Date.now() + leaseMs, starts: values("starts", "+", 1) }))
        .where("id", "=", next)
        .returning(["id", "job", "starts", "failures"])
        .executeTakeFirst();
      return row && { ...row, job: JSON.parse(row.job) as Job };
    },
    async renew(claims) {
      if (claims.length === 0) return;
      const ids = claims.map(({ id }) => id);
      await db
        .updateTable("vyb_jobs")
        .set({ ready_at: Date.now() + leaseMs })
        .where("owner", "=", owner)
        .where("id", "in", ids)
        .execute();
    },
    async finish({ id }) {
      await db.deleteFrom("vyb_jobs").where("id", "=", id).where("owner", "=", owner).execute();
    },
    async putBack({ id }, { delayMs, failures }) {
      const values = { owner: null, ready_at: Date.now() + Math.round(delayMs), failures };
      await db.updateTable("vyb_jobs").set(values).where("id", "=", id).where("owner", "=", owner).execute();
    },
    async size() {
      return (
        await db
          .selectFrom("vyb_jobs")
          .select(({ fn }) => fn.countAll<number>().as("count"))
          .executeTakeFirstOrThrow()
      ).count;
    },
    close: () => Promise.resolve(),
  };
}
