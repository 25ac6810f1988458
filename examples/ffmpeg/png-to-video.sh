#!/bin/sh
# Numbered pictures to video: png-to-video.sh frame-%04d.png OUT
set -eu

graph=$(studioswing filter convert --for="$1" --to bt709 --pix-fmt yuv420p)
ffmpeg -framerate 24 -i "file:$1" -vf "$graph" -c:v libx264 -crf 18 "file:$2"
