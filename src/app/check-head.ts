import { sha256 } from "../change/blob.js";
import { branchMark, type CheckRun, CheckRuns, type Outcome, type RunLabel } from "../github/check-runs.js";
import { branchTip, getPull, type Pull } from "../github/pulls.js";
import { evaluate, type Subject } from "./evaluate.js";
import { conclusionOf, crashOutcome, outcomeOf, worstEvaluationFirst } from "./outcome.js";
import { publish } from "./publish.js";
import { isFinal, ReportedError } from "./retry.js";
import type { Work } from "./work.js";

export type HeadRequest = { head: string; isFresh: boolean } & (
  { pull: Pull; group?: undefined } | { pull?: undefined; group: NonNullable<RunLabel["group"]> }
);

/** Holds a commit's check runs for the length of `act`. */
export function withRuns<T>(work: Work, head: string, act: (runs: CheckRuns) => Promise<T>): Promise<T> {
  return work.locks.hold(`${work.remote.id}@${head}`, () =>
    act(new CheckRuns(work.remote, work.appId, head)),
  );
}

/** Checks one commit and publishes the result. Running it again, from any point, posts nothing twice. */
export function checkHead(work: Work, request: HeadRequest): Promise<void> {
  return withRuns(work, request.head, async (runs) => {
    const label = { pulls: request.pull ? [request.pull.number] : [], group: request.group };
    const retry = await checkAndPublish(work, runs, request).catch(async (error: unknown) => {
      if (isFinal(work, error)) await reportCrash(runs, label, error);
      throw error;
    });
    if (retry) throw retry;
  });
}

/** A failure that will not be tried again ends the check run, which would otherwise stay open for ever. */
export async function reportCrash(
  runs: CheckRuns,
  about: Omit<RunLabel, "key">,
  error: unknown,
): Promise<never> {
  const open = (await runs.list()).find(({ conclusion }) => !conclusion);
  const run = open ?? (await runs.start({ ...about, key: "" }));
  // A later check of this commit finds the pull requests that share it in these labels.
  const pulls = [...new Set([...run.label.pulls, ...about.pulls])];
  await runs.finish(run, crashOutcome(error), { ...run.label, pulls, key: "" });
  const { message, stack } = error as Error;
  throw Object.assign(new ReportedError(message), { stack });
}

async function checkAndPublish(
  work: Work,
  runs: CheckRuns,
  request: HeadRequest,
): Promise<Error | undefined> {
  const earlier = await runs.list();
  const subjects = await subjectsOf(work, request, earlier);
  const label = labelFor(subjects, request, work.deliveryId);
  const twin = earlier.find((run) => run.label.key === label.key);
  await runs.cancel(
    earlier.filter((run) => run !== twin),
    "A newer check of this commit took its place.",
  );
  let run = twin ?? (await runs.start(label));

  const evaluations = [];
  for (const subject of subjects) evaluations.push(await evaluate(work, subject));
  const [own] = evaluations;
  const ranked = worstEvaluationFirst(evaluations);
  if (!own) return undefined;
  const isOverruled =
    conclusionOf(own) !== "failure" && ranked.some((each) => conclusionOf(each) === "failure");
  const { remarks, retry } = await publish(work, own, isOverruled);

  const outcome = outcomeOf(ranked, work.remote.url, remarks);
  // GitHub shows the newest run, so an older twin will do only while the newest says the same.
  const isShown = twin === earlier[0] || says(earlier[0], outcome);
  if (twin?.conclusion && !(agrees(twin, outcome) && isShown)) run = await runs.start(label);
  if (!says(run, outcome)) {
    const bases = run.conclusion ? run.label.bases : basesOf(await stillOpen(work, subjects));
    await runs.finish(run, outcome, { ...run.label, bases });
  }
  work.log.info({ head: request.head, pulls: label.pulls, conclusion: outcome.conclusion }, "checked");
  return retry;
}

/** GitHub's times are whole seconds, too coarse to show that a check ended just after its merge. */
async function stillOpen({ remote }: Work, subjects: readonly Subject[]): Promise<Subject[]> {
  const isOpen = await Promise.all(
    subjects.map(async ({ pull }) => !pull || (await getPull(remote, pull.number)).isOpen),
  );
  return subjects.filter((_, at) => isOpen[at]);
}

function basesOf(subjects: readonly Subject[]): RunLabel["bases"] {
  return Object.fromEntries(subjects.map(({ base }) => [branchMark(base.ref), base.sha]));
}

function agrees(run: CheckRun, outcome: Outcome): boolean {
  return run.conclusion === outcome.conclusion && run.annotations === outcome.annotations.length;
}

function says(run: CheckRun | undefined, outcome: Outcome): boolean {
  return run !== undefined && agrees(run, outcome) && run.summary.trim() === outcome.summary.trim();
}

/** The request's own subject, then every other open pull request that an earlier run saw on this commit. */
async function subjectsOf(
  { remote }: Work,
  request: HeadRequest,
  earlier: readonly CheckRun[],
): Promise<Subject[]> {
  const { head, group } = request;
  const baseAt = async (ref: string): Promise<Subject["base"]> => ({
    ref,
    sha: await branchTip(remote, ref),
  });
  const others = new Set(
    earlier.flatMap(({ label }) => label.pulls).filter((number) => number !== request.pull?.number),
  );
  const pulls = [
    request.pull ?? [],
    ...(await Promise.all([...others].map((number) => getPull(remote, number)))),
  ].flat();
  const sharing = pulls.filter((pull) => pull.isOpen && pull.head === head);
  return [
    ...(group ? [{ head, base: await baseAt(group.baseRef), parent: group.parent }] : []),
    ...(await Promise.all(sharing.map(async (pull) => ({ head, base: await baseAt(pull.baseRef), pull })))),
  ];
}

function labelFor(
  subjects: readonly Subject[],
  { group, isFresh }: HeadRequest,
  deliveryId: string,
): RunLabel {
  const bases = subjects
    .map(({ pull, base, parent }) => `${pull?.number ?? parent} ${base.ref} ${base.sha}`)
    .sort();
  return {
    pulls: subjects.flatMap(({ pull }) => pull?.number ?? []).sort((a, b) => a - b),
    group,
    bases: basesOf(subjects),
    key: sha256(JSON.stringify([isFresh ? deliveryId : "", bases])).slice(0, 16),
  };
}
