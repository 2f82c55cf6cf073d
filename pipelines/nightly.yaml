# Picks up new dumps, scores the saved queries, and files the result by date: make nightly
variables:
  dumps: data/dumps
  queries: ${here}/nightly-queries.txt
  results: ${artifacts}/results
  keep: 14
  # With true, the run exits with code 3 when there are new outliers.
  alert: false

stages:
  network:
    run: ingest
    inputs: ${dumps}

  index:
    run: index
    network: ${network}
    selective: true
    queries: ${queries}

  score:
    run: query
    network: ${network}
    index: ${index}
    file: ${queries}
    explain: true

  changes:
    run: archive
    result: ${score}
    into: ${results}
    date: ${today}
    keep: ${keep}
    fail-on-new: ${alert}
    print: What changed since the result before
