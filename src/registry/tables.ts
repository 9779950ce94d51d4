import { type Kysely, type Migration, sql } from "kysely";
import type { Standard } from "./schema.js";

/** Times are ISO 8601 in UTC and `applies_to` is JSON, both as text, so the two stores give back the same. */
export type StandardRow = Omit<Standard, "applies_to"> & { applies_to: string };

export interface RegistryTables {
  vyb_standards: StandardRow;
  /** One row: the time of the last write. Every write begins by updating it, and so waits for the one before. */
  vyb_standards_clock: { id: number; at: number | string };
}

/** A migration that has been released is never edited; a change is a new one. */
export const REGISTRY_MIGRATIONS: Readonly<Record<string, Migration>> = {
  "001-standards": {
    async up(db: Kysely<unknown>) {
      let table = db.schema
        .createTable("vyb_standards")
        .ifNotExists()
        .addColumn("id", "text", (column) => column.primaryKey())
        .addColumn("version", "integer", (column) => column.notNull());
      const required = ["rule_key", "title", "description", "status", "severity", "category", "applies_to"];
      for (const name of [...required, "rule_text", "review_guidance", "owner", "created_at", "updated_at"])
        table = table.addColumn(name, "text", (column) => column.notNull());
      for (const name of ["good_example", "bad_example", "pattern", "deprecated_at"])
        table = table.addColumn(name, "text");
      await table.addUniqueConstraint("vyb_standards_version", ["rule_key", "version"] as never[]).execute();
      await sql`create unique index if not exists vyb_standards_one_active
        on vyb_standards (rule_key) where status = 'active'`.execute(db);
      await db.schema
        .createTable("vyb_standards_clock")
        .ifNotExists()
        .addColumn("id", "integer", (column) => column.primaryKey())
        .addColumn("at", "bigint", (column) => column.notNull())
        .execute();
      await sql`insert into vyb_standards_clock (id, at) values (1, 0) on conflict do nothing`.execute(db);
    },
  },
};
