- id: trlc
  name: trlc
  description: Check and verify the TRLC requirements that are about to be committed
  entry: trlc hook
  language: node
  # trlc finds out by itself what is staged. A commit that only deletes a file must be checked too.
  always_run: true
  pass_filenames: false
  # Without this, the warnings of a commit that passes are hidden.
  verbose: true
- id: trlc-fmt
  name: trlc fmt
  description: Format the TRLC files that are about to be committed
  # With --command, a folder named fmt is not taken for a path to check.
  entry: trlc --command fmt --only-configured
  language: node
  files: \.(rsl|trlc)$
  # One process formats on all cores.
  require_serial: true
