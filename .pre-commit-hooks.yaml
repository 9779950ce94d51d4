- id: vyb
  name: vyb
  description: Checks the staged lines against the repository's rules.
  entry: vyb check --staged --no-evidence
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
