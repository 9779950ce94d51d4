const MB = 1024 * 1024;

/** github.com's limits. Tests lower them to reach them cheaply. */
export const GITHUB_LIMITS = {
  annotationsPerRequest: 50,
  annotationBytes: 64 * 1024,
  annotationTitleCharacters: 255,
  /** A check run's `summary` and `text`, each. */
  outputBytes: 65_535,
  runsPerName: 1000,
  bodyCharacters: 65_536,
  pageSize: 100,
  /** The diff media type answers 406 above either of these. */
  diffFiles: 300,
  diffLines: 20_000,
  /** A file's `patch` is left out above either of these. GitHub does not publish the exact size. */
  patchBytes: 350_000,
  patchLines: 20_000,
  listedFiles: 3000,
  listedCommits: 250,
  compareFiles: 300,
  pushCommits: 2048,
  treeEntries: 100_000,
  treeBytes: 7 * MB,
  blobBytes: 100 * MB,
  contentBytes: MB,
  directoryEntries: 1000,
  /** Enterprise Server's wait for a webhook's reply; github.com waits 10 seconds. */
  webhookMilliseconds: 30_000,
};

export type Limits = typeof GITHUB_LIMITS;
