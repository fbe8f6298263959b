#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball and from a git URL, and uses it as its users would.
set -euo pipefail
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tarball=$work/$(npm pack --silent --pack-destination "$work" | tail -n 1)

for source in "$tarball" "git+file://$root"; do
  cd "$(mktemp -d -p "$work")"
  echo '{ "type": "module", "private": true }' >package.json
  npm install --silent "$source"
  echo '<>(i & p) & @i ~p' >f.hyl
  npx hyl2tptp f.hyl | grep '^fof(formula' >/dev/null
  npx hylrun --prover embedded --json f.hyl | grep '"status":"unsat","check":"agrees"' >/dev/null
  cat >use.ts <<'TS'
import { decide, type Result } from "hyl2tptp";
import { parse, translate } from "hyl2tptp/core";
const problem = parse("<>p");
const result: Result = await decide(problem, { prover: "tableau" });
// @ts-expect-error The types are real: there is no such format.
const wrong = () => translate(problem, { format: "thf" });
if (result.status !== "sat" || !translate(problem).text().includes("fof(") || !wrong) throw new Error("wrong");
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js
  echo "ok   installed from ${source%%:*}"
done
