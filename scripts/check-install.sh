#!/usr/bin/env bash
# Installs the package outside the checkout, from a packed file and from a git URL, and uses it as a stranger would.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
# Any attempt to compile native code fails.
export CC=false CXX=false

try_from() {
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --prefer-offline --no-audit --no-fund --loglevel error "$2"
  local oddpath=node_modules/.bin/oddpath

  $oddpath run demo --set scale=0.003 >demo.txt
  grep -q 'of the reference set' demo.txt
  $oddpath init
  $oddpath run pipeline.yaml >/dev/null
  test -s artifacts/pipeline/page/report.html

  printf 'customer,product\nAnn,tea\nBo,tea\nCy,nails\n' >orders.csv
  $oddpath ingest orders.csv --edge customer,product --out shop
  $oddpath query shop 'FIND OUTLIERS FROM customer JUDGED BY customer.product TOP 1' --format csv >odd.csv
  grep -q '^1,1,Cy,Cy,1' odd.csv

  cp "$checkout/test/release/program.mts" .
  "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2023 program.mts
  test "$(node program.mjs)" = 'Cy Cy'
}

cd "$checkout"
packed="$(npm pack --silent --pack-destination "$scratch" | tail -1)"
try_from packed "$scratch/$packed"

# A repository of the working tree, so that what is not yet committed is checked too.
git init -q "$scratch/repository"
git --git-dir "$scratch/repository/.git" --work-tree "$checkout" add -A
git -C "$scratch/repository" -c user.name=check -c user.email=check@localhost -c commit.gpgsign=false commit -qm Check
try_from cloned "git+file://$scratch/repository"
echo 'Both installs work.'
