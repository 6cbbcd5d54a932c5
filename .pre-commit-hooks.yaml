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
