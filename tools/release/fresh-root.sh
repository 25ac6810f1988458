#!/usr/bin/env bash
# Runs the README's two commands on a clone of HEAD, in a Debian root that holds only Node and git.
set -euo pipefail

fail() {
  echo "error: $1" >&2
  exit 2
}

[ $# -ge 1 ] || fail "name a folder for the root: npm run release:fresh-root -- FOLDER ['COMMAND']"
[ "$(id -u)" = 0 ] || fail 'making a Debian root takes the root user. Run this with sudo.'
command -v debootstrap >/dev/null || fail 'debootstrap is missing. Install it with: apt-get install debootstrap'

repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
root=$(cd "${INIT_CWD:-.}" && realpath --canonicalize-missing -- "$1")
commands=${2:-npm start && npm test}
made=$root/.studioswing-root

debian_sources() {
  apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Origin: Debian' 'Created-By: Packages' | uniq
}

make_root() {
  [ -z "$(ls -A "$root" 2>/dev/null)" ] || fail "$root holds something else. Name a new folder."
  local mirror suite
  read -r _ mirror suite _ < <(debian_sources) || fail 'apt knows no Debian mirror. Run apt-get update on Debian.'
  debootstrap --variant=minbase --include=git "$suite" "$root" "$mirror"
  debian_sources >"$root/etc/apt/sources.list"

  cp "$(node --print process.execPath)" "$root/usr/local/bin/node"
  mkdir -p "$root/usr/local/lib/node_modules"
  cp -r "$(dirname "$(realpath "$(command -v npm)")")/.." "$root/usr/local/lib/node_modules/npm"
  for name in npm npx; do ln -s "../lib/node_modules/npm/bin/$name-cli.js" "$root/usr/local/bin/$name"; done
  touch "$made"
}

# The root reaches the mirror and the registry as this machine does, and takes nothing else from it.
copy_network_settings() {
  cp --dereference /etc/hosts /etc/resolv.conf "$root/etc"
  apt-config dump | { grep -i '^Acquire::https\?::Proxy' || true; } >"$root/etc/apt/apt.conf.d/proxy"
  echo "registry=$(npm config get registry)" >"$root/root/.npmrc"
  local certificates
  certificates=$(npm config get cafile)
  if [ -f "$certificates" ]; then
    cp "$certificates" "$root/root/certificates.pem"
    echo 'cafile=/root/certificates.pem' >>"$root/root/.npmrc"
  fi
}

[ -e "$made" ] || make_root
copy_network_settings
rm -rf "$root/root/studioswing"
git -c advice.detachedHead=false clone --quiet --no-hardlinks "$repository" "$root/root/studioswing"

# Namespaces of its own, so that no mount or process outlives the run. pivot_root, because the tests make namespaces
# too, and Linux refuses some of those inside a chroot.
exec unshare --mount --pid --fork --kill-child bash -ec '
  mount --bind "$1" "$1"
  cd "$1"
  mount -t proc proc proc
  mount --rbind /dev dev
  mount --rbind /sys sys
  pivot_root . mnt
  cd /root/studioswing
  umount --lazy /mnt
  exec env -i HOME=/root CI=true PATH=/usr/local/bin:/usr/sbin:/usr/bin bash -c "$2; exit"
' - "$root" "$commands"
