# The experiments of "Focused Clustering and Outlier Detection in Large Attributed Graphs": make focusco
variables:
  # Generated graphs for each point of a sweep. The paper takes 100.
  seeds: 2
  # The folder of the four-area tables.
  four-area:
  # A folder with disney.graphml and outliers.csv.
  disney:

stages:
  sweeps:
    run: experiment
    each:
      sweep: [variants, attributes, size, spread, unfocused, overlap, deflated, time]
    name: focusco/${sweep}
    count: ${seeds}

  authors:
    run: ingest
    when: ${four-area}
    inputs: ${four-area}
    rename: conf=venue

  data-mining:
    run: experiment
    name: focusco/four-area
    network: ${authors}

  films:
    run: ingest
    when: ${disney}
    inputs: ${disney}/disney.graphml

  labelled-films:
    run: experiment
    name: focusco/disney
    network: ${films}
    truth: ${disney}/outliers.csv
