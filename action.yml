name: vyb
description: Checks the lines a pull request adds against your coding rules and design system.
inputs:
  base:
    description: The ref to compare with. The default is the event's base.
  org:
    description: The path of the org policy, or of a checkout of the organisation's .github repository.
  fail-on-warn:
    description: Whether a warning fails the job.
    default: "false"
  sarif:
    description: A file to write SARIF 2.1.0 to.
runs:
  using: composite
  steps:
    - name: Build vyb
      shell: bash
      working-directory: ${{ github.action_path }}
      # No addon is compiled; re2js stands in for re2.
      run: npm ci --ignore-scripts --no-audit --no-fund && node scripts/build.js
    - name: Check
      shell: bash
      # Inputs reach the script as variables, never as its text.
      env:
        VYB_BASE: ${{ inputs.base || github.event.merge_group.base_sha || (github.event_name == 'push' && !github.event.created && !github.event.forced && github.event.before) || '' }}
        VYB_ORG: ${{ inputs.org }}
        VYB_FAIL_ON_WARN: ${{ inputs.fail-on-warn }}
        VYB_SARIF: ${{ inputs.sarif }}
      run: |
        vyb=(node "$GITHUB_ACTION_PATH/dist/vyb.js" check --ci --no-evidence)
        base=${VYB_BASE:-${GITHUB_BASE_REF:+origin/$GITHUB_BASE_REF}}
        if [ -n "$base" ]; then vyb+=("--base=$base"); fi
        if [ -n "$VYB_ORG" ]; then vyb+=("--org=$VYB_ORG" "--repo=$GITHUB_REPOSITORY"); fi
        if [ "$VYB_FAIL_ON_WARN" = true ]; then vyb+=(--fail-on-warn); fi
        if [ -n "$VYB_SARIF" ]; then "${vyb[@]}" --dry-run --format sarif > "$VYB_SARIF"; fi
        "${vyb[@]}" --format github
