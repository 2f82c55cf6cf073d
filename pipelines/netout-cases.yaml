# Tables 2, 3 and 5 of "Query-Based Outlier Detection in Heterogeneous Information Networks": make cases
variables:
  scale: 0.02
  # Any bibliography, in place of the generated one.
  papers: ${generated}
  rename: []
  # By default Christos Faloutsos and KDD, as in the paper, or else those with the most papers.
  author:
  venue:

stages:
  generated:
    run: generate
    kind: bibliography
    scale: ${scale}

  network:
    run: ingest
    inputs: ${papers}
    rename: ${rename}

  toy:
    run: experiment
    name: netout/toy

  tables:
    run: experiment
    each:
      table: [measures, cases]
    name: netout/${table}
    network: ${network}
    of: ${author}
    within: ${venue}

  # Only generated data has known outliers.
  generated-network:
    run: ingest
    inputs: ${generated}

  lof:
    run: experiment
    name: netout/lof
    network: ${generated-network}
    truth: ${generated/output.outliers.csv}
