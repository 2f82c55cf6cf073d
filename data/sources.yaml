# What `oddpath fetch NAME` downloads into data/NAME/. Add your own in the same form.
# A `checksum` is an MD5, SHA-1, SHA-256 or SHA-512 in hex, or the address of a file or a list that holds it.
dblp:
  terms: CC0 1.0. See https://dblp.org/db/about/copyright.html
  # One of the monthly releases, which https://doi.org/10.4230/dblp.xml lists. For another, change both addresses.
  # The daily file at dblp.org is reported to answer scripts with a check for robots.
  files:
    - url: https://drops.dagstuhl.de/storage/artifacts/dblp/xml/2026/dblp-2026-11-01.xml.gz
      checksum: https://drops.dagstuhl.de/storage/artifacts/dblp/xml/2026/dblp-2026-11-01.xml.gz.md5
      name: dblp.xml.gz

aminer:
  terms: For research use. Cite Tang and others, "ArnetMiner", KDD 2008.
  manual: Choose a version of the citation network at https://www.aminer.org/citation, which may ask you to log in.

stackexchange:
  terms: CC BY-SA, by the site's users. Keep their credit, and share alike.
  # The Internet Archive's copies end in April 2024. Later dumps need a login, under "Data dump access" in a site's settings.
  files:
    - url: https://archive.org/download/stackexchange/beer.stackexchange.com.7z

movielens:
  terms: Non-commercial use only. Cite Harper and Konstan, "The MovieLens Datasets", 2015. The README inside has the full terms.
  files:
    - url: https://files.grouplens.org/datasets/movielens/ml-latest-small.zip
      checksum: https://files.grouplens.org/datasets/movielens/ml-latest-small.zip.md5

movielens-25m:
  terms: Non-commercial use only. Cite Harper and Konstan, "The MovieLens Datasets", 2015. The README inside has the full terms.
  files:
    - url: https://files.grouplens.org/datasets/movielens/ml-25m.zip
      checksum: https://files.grouplens.org/datasets/movielens/ml-25m.zip.md5
