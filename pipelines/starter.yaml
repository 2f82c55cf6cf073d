# `oddpath run` builds the stages that are stale, and `oddpath status` says why they are.
# The keys of a stage are the options of its command, as `oddpath COMMAND --help` lists them.
variables:
  # A dump, an archive or a folder of yours. Until you name one, this takes generated papers.
  data: ${sample}
  question: FIND OUTLIERS FROM venue JUDGED BY venue.paper.author TOP 5
  # With true, the run exits with code 3 when there are new outliers.
  alert: false

stages:
  sample:
    run: generate
    kind: bibliography
    scale: 0.005
    only-if-needed: true

  network:
    run: ingest
    inputs: ${data}
    # For a table of your own, name the two columns that each row links:
    # edge: [customer, product]

  score:
    run: query
    network: ${network}
    text: ${question}
    explain: true
    print: The oddest first

  # For a nightly job: files each day's result, and lists what changed since the one before.
  changes:
    run: archive
    result: ${score}
    into: ${artifacts}/results
    date: ${today}
    keep: 14
    fail-on-new: ${alert}

  page:
    run: report
    inputs: ${score}
