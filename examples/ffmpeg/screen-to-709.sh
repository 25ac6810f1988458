#!/bin/sh
# A screen capture to tagged BT.709: screen-to-709.sh OUT INPUT-OPTIONS...
#   screen-to-709.sh talk.mp4 -f x11grab -framerate 30 -i :0
# Left to itself, FFmpeg would use the BT.601 matrix and tag nothing, and players would show it as BT.709.
set -eu

output=$1
shift
graph=$(studioswing filter convert --from-pix-fmt bgr0 --from srgb --to bt709 --pix-fmt yuv420p)
ffmpeg "$@" -vf "crop=floor(iw/2)*2:floor(ih/2)*2,$graph" -c:v libx264 -preset veryfast "file:$output"
