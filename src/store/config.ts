export const DEFAULT_DATA_DIR = "vyb-data";

/** Postgres when there is a `url`; else SQLite, in `dir`. */
export interface StoreConfig {
  url: string | undefined;
  dir: string;
}

/** The store cannot be opened. The message names the variable, and never holds a password. */
export class StoreError extends Error {}
