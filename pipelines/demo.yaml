# A first look, on generated data: make demo
variables:
  scale: 0.02
  # The generator's first author, who always has three planted outliers among the co-authors.
  author: Teo Moruton

stages:
  papers:
    run: generate
    kind: bibliography
    scale: ${scale}

  network:
    run: ingest
    inputs: ${papers}

  index:
    run: index
    network: ${network}
    full: true
    paths: [author.paper.author, author.paper.venue]

  score:
    run: query
    network: ${network}
    index: ${index}
    text: FIND OUTLIERS FROM author{"${author}"}.paper.author JUDGED BY author.paper.venue TOP 5;
    explain: true
    print: Which co-authors of ${author} publish in odd venues? (Generated data. A lower score is odder.)
