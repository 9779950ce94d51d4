import type { Pool } from "pg";
import PgBoss from "pg-boss";
import { sha256 } from "../../change/blob.js";
import type { Job } from "../jobs.js";
import type { Claim, JobStore } from "./job-store.js";

const SCHEMA = "vyb_queue";
const PREFIX = "installation-";
/** vyb decides itself when to give up, so pg-boss must never. */
const FOR_EVER = { retryLimit: 1_000_000, retryDelay: 0, retentionDays: 36_500 };
const CREATION_LOCK = 0x767962;

interface Stored {
  job: Job;
  failures: number;
}

/** pg-boss wants a UUID; deriving it from the delivery's id is what makes a duplicate a no-op. */
function idOf({ deliveryId }: Job): string {
  return sha256(deliveryId).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

/**
 * One pg-boss queue for each installation. pg-boss 10 can neither renew a lease, nor retry at a time that
 * GitHub names, nor say which queues have work, so those are statements on its table.
 */
export async function postgresJobs(pool: Pool, leaseMs: number): Promise<JobStore> {
  const boss = new PgBoss({
    db: { executeSql: (text, values) => pool.query(text, values) },
    schema: SCHEMA,
    supervise: false,
    schedule: false,
  });
  await oneAtATime(pool, () => boss.start());

  const queues = new Map<string, Promise<void>>();
  function create(name: string): Promise<void> {
    const options = { name, expireInSeconds: Math.ceil(leaseMs / 1000), ...FOR_EVER };
    // Waiting for one another here keeps a burst of new installations from holding every connection.
    const created = Promise.allSettled([...queues.values()]).then(() =>
      oneAtATime(pool, () => boss.createQueue(name, options)),
    );
    created.catch(() => queues.delete(name));
    queues.set(name, created);
    return created;
  }
  /** A claim is still ours only if nobody has started the job since. */
  const held = "name = $1 AND id = $2 AND retry_count = $3 AND state = 'active'";
  const keyOf = ({ job, id, starts }: Claim): unknown[] => [PREFIX + job.installationId, id, starts - 1];

  return {
    async add(jobs) {
      const rows = jobs.map((job) => ({
        id: idOf(job),
        name: PREFIX + job.installationId,
        data: { job, failures: 0 },
      }));
      await Promise.all(rows.map(({ name }) => queues.get(name) ?? create(name)));
      await boss.insert(rows);
    },
    async ready() {
      const text = `SELECT DISTINCT name FROM ${SCHEMA}.job WHERE state < 'active' AND start_after < now()`;
      return (await pool.query<{ name: string }>(text)).rows.map(({ name }) =>
        Number(name.slice(PREFIX.length)),
      );
    },
    async claim(installationId) {
      const [row] = await boss.fetch<Stored>(PREFIX + installationId, { includeMetadata: true });
      return row && { id: row.id, ...row.data, starts: row.retryCount + 1 };
    },
    async renew(claims) {
      const text = `UPDATE ${SCHEMA}.job SET started_on = now() WHERE state = 'active' AND id = ANY($1::uuid[])`;
      if (claims.length > 0) await pool.query(text, [claims.map(({ id }) => id)]);
      await boss.expire();
    },
    async finish(claim) {
      // vyb-ignore sec/sql-injection -- only constants are joined; the values are parameters
      await pool.query(`DELETE FROM ${SCHEMA}.job WHERE ${held}`, keyOf(claim));
    },
    async putBack(claim, { delayMs, failures }) {
      const text = `UPDATE ${SCHEMA}.job SET state = 'retry', start_after = now() + $4 * interval '1 ms', data = $5 WHERE ${held}`;
      await pool.query(text, [...keyOf(claim), delayMs, { job: claim.job, failures }]);
    },
    async size() {
      return Number(
        (await pool.query<{ count: string }>(`SELECT count(*) FROM ${SCHEMA}.job WHERE state <= 'active'`))
          .rows[0]?.count,
      );
    },
    close: () => boss.stop({ graceful: false, close: false }),
  };
}

/** Two replicas that create tables at once can deadlock. */
async function oneAtATime<T>(pool: Pool, work: () => Promise<T>): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query("SELECT pg_advisory_lock($1)", [CREATION_LOCK]);
    return await work();
  } finally {
    // Closing the connection frees the lock, whatever state it is in.
    client.release(true);
  }
}
