#!/usr/bin/env bash
# Renders the README's pictures from a real package. Needs Poppler.
set -euo pipefail
cd "$(dirname "$0")/.."
npm start >/dev/null
pdftoppm -png -singlefile -scale-to-y 760 -scale-to-x -1 output/printed/lens/printed-drawing.pdf docs/images/drawing
pdftoppm -png -singlefile -scale-to-y 760 -scale-to-x -1 output/printed/printed-report.pdf docs/images/report
