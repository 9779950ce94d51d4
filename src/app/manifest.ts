export type Permissions = Readonly<Record<string, string>>;

/** The least that vyb needs. app.yml repeats it with the reason for each entry, and a test holds the two equal. */
export const PERMISSIONS: Permissions = {
  checks: "write",
  pull_requests: "write",
  contents: "write",
  issues: "read",
  merge_queues: "read",
  metadata: "read",
};

export const EVENTS: readonly string[] = [
  "pull_request",
  "issue_comment",
  "check_run",
  "check_suite",
  "merge_group",
  "push",
];

export interface Manifest {
  name: string;
  description: string;
  url: string;
  public: boolean;
  hook_attributes: { url: string };
  default_permissions: Permissions;
  default_events: readonly string[];
}

export function createManifest(name: string, publicUrl: string, webhookPath: string): Manifest {
  const url = publicUrl.replace(/\/+$/, "");
  return {
    name,
    description: "Checks the lines a pull request adds against your rules, and keeps signed evidence.",
    url,
    public: false,
    hook_attributes: { url: `${url}${webhookPath}` },
    default_permissions: PERMISSIONS,
    default_events: EVENTS,
  };
}
