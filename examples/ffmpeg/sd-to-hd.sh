#!/bin/sh
# An SD archive to HD: sd-to-hd.sh IN OUT
# The matrix becomes BT.709, fields are scaled apart, and a 4:3 picture gets bars at its sides.
# Studioswing prints the whole command, quoted. The same line would run on a server that has only FFmpeg.
set -eu

command=$(studioswing filter convert --for="$1" --from bt601 --to bt709 --pix-fmt yuv420p \
  --scale 1920x1080 --pad --output="$2" -- -c:v libx264 -crf 18 -preset fast)
echo "$command"
eval "$command"
