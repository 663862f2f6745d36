#!/usr/bin/env bash
# Prints the path of the browser that the tests use, or fails if there is none.
mac="/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
for name in "${ANF_CHROMIUM:-}" chromium chromium-browser google-chrome "$mac"; do
  command -v "$name" && exit
done
echo "There is no Chromium on PATH. Install it, or name a browser in ANF_CHROMIUM." >&2
exit 1
