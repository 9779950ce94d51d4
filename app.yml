# The GitHub App's manifest: the least that vyb needs. `vyb setup` registers it from src/app/manifest.ts,
# so change the two together. To register the App without that command, copy these into GitHub's form.
name: vyb
description: Checks the lines a pull request adds against your rules, and keeps signed evidence.
url: https://vyb.example.com
public: false
hook_attributes:
  url: https://vyb.example.com/api/github/webhooks

default_permissions:
  checks: write # the check run, and Re-run
  pull_requests: write # suggestions and the summary comment
  contents: write # reading files, the evidence branch, resolving threads
  issues: read # /vyb commands, which arrive as issue comments
  merge_queues: read # merge groups
  metadata: read # who may use /vyb recheck

default_events:
  - pull_request
  - issue_comment
  - check_run
  - check_suite
  - merge_group
  - push
