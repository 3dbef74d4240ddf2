#!/usr/bin/env bash
# Installs the packed tarball, and the last commit by its git URL, into empty folders, and uses each as a user would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tarball=$(cd "$root" && npm pack --silent --pack-destination "$scratch" | tail -n 1)
for source in "$scratch/$tarball" "git+file://$root"; do
  cd "$(mktemp -d "$scratch/user-XXXX")"
  npm init -y >/dev/null
  npm install --silent --no-audit --no-fund "$source"
  npx --no fresnelfab init printed lens.yaml
  npx --no fresnelfab build lens.yaml | tail -n 1
  test -s output/lens/lens/lens-drawing.pdf
  test -s node_modules/fresnelfab/dist/index.d.ts
  node --input-type=module -e "
    import { analyse } from 'fresnelfab'
    const lens = { type: 'printed', focalLength: '10 mm', zones: 2 }
    const { performance } = await analyse({ frequency: '30 GHz', lens })
    process.exit(performance.method === 'full-wave' ? 0 : 1)"
done
