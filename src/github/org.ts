import { branchTip } from "./pulls.js";
import { type Remote, statusOf } from "./remote.js";

export const ORG_REPOSITORY = ".github";

/** The organisation's `.github` repository at its default branch; `tip` is undefined while it is empty. */
export interface OrgHome {
  remote: Remote;
  tip: string | undefined;
}

/** Undefined when it does not exist or the installation may not see it: GitHub does not say which. */
export async function findOrgHome(remote: Remote): Promise<OrgHome | undefined> {
  const at = { owner: remote.at.owner, repo: ORG_REPOSITORY };
  const found = await orElse([404], remote.client.rest.repos.get(at));
  if (!found) return undefined;
  const home = { ...remote, at, id: found.data.id, url: found.data.html_url };
  return { remote: home, tip: await orElse([404, 409], branchTip(home, found.data.default_branch)) };
}

export async function repositoryDetails({
  client,
  at,
}: Remote): Promise<{ topics: string[]; language: string | undefined }> {
  const { data } = await client.rest.repos.get(at);
  return { topics: data.topics ?? [], language: data.language ?? undefined };
}

async function orElse<T>(statuses: readonly number[], request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    const isBarred = statusOf(error) === 403 && /not accessible/i.test((error as Error).message);
    if (isBarred || statuses.includes(statusOf(error) ?? 0)) return undefined;
    throw error;
  }
}
