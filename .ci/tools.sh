# shellcheck shell=bash
# Fetches the programs that ./test and bench/run need and the machine lacks. Both source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tools="$root/target/tools"
export PATH="$PATH:/usr/sbin:$tools/bin"

apt_get() {
  apt-get -qq -o "Dir::State::Lists=$tools/apt/lists" -o "Dir::Cache=$tools/apt/cache" -o "APT::Sandbox::User=$(id -un)" "$@"
}

# A package is unpacked, with what it needs and the machine lacks, and not installed: that takes no root, and starts no service.
unpack() (
  program=$1 package=$2
  if [[ ! -d $tools/apt ]]; then
    mkdir -p "$tools"/{bin,apt/lists/partial,apt/cache/archives/partial} || exit
    # One source that cannot be reached need not be the one that has the package.
    apt_get update || true
  fi
  mkdir "$tools/apt/$program" && cd "$tools/apt/$program" || exit
  needed=$(apt_get install --simulate --no-install-recommends "$package" | awk '/^Inst / && $2 !~ /perl/ { print $2 }')
  # shellcheck disable=SC2086 # One word for each package.
  apt_get download "$package" $needed || exit
  for deb in *.deb; do dpkg -x "$deb" "$tools/root" || exit; done
  # Debian's Node has the folder of its own modules compiled in. A path of the same length leads to the unpacked one,
  # which the script below opens as descriptor 9.
  LC_ALL=C find "$tools/root" -type f -name 'libnode.so.*' -exec sed -i 's#/usr/share/nodejs/#/proc/self/fd/9///#g' {} + || exit
  cat >"$tools/bin/$program" <<'SCRIPT'
#!/bin/sh
root="$(dirname "$0")/../root"
for folder in "$root"/lib/*-linux-* "$root"/usr/lib/*-linux-*; do
  export LD_LIBRARY_PATH="$folder${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
case ${0##*/} in node | npm)
  exec 9<"$root/usr/share/nodejs"
  export NODE_PATH="$root/usr/share/nodejs:$root/usr/lib/nodejs"
esac
for folder in "$root"/usr/lib/postgresql/*/bin "$root/usr/bin" "$root/usr/sbin"; do
  if [ -x "$folder/${0##*/}" ]; then exec "$folder/${0##*/}" "$@"; fi
done
exit 127
SCRIPT
  chmod +x "$tools/bin/$program"
  if [[ $program == postgres ]]; then
    for sibling in initdb pgbench; do cp "$tools/bin/postgres" "$tools/bin/$sibling"; done
  fi
)

node_at_least() { node --eval "process.exit(parseInt(process.versions.node) >= $1 ? 0 : 1)" >/dev/null 2>&1; }

runs() {
  case $1 in
    # wrk prints its version and fails.
    wrk) [[ $(wrk --version 2>/dev/null) == wrk* ]] ;;
    node) node_at_least 18 ;;
    *) "$1" --version >/dev/null 2>&1 ;;
  esac
}

# need PROGRAM [FORMULA [PACKAGE]]: Homebrew's formula and Debian's package have the program's name unless they are given.
need() {
  if runs "$1"; then
    return
  elif command -v apt-get >/dev/null; then
    unpack "$1" "${3:-$1}" || true
  elif command -v brew >/dev/null; then
    brew install "${2:-$1}" || true
  fi
  if ! runs "$1"; then
    local wanted="\`$1\`"
    if [[ $1 == node ]]; then wanted="Node 18 or later, with npm"; fi
    echo "$0 needs $wanted, which neither apt-get nor brew could provide here: install it, and put it first on the PATH." >&2
    exit 1
  fi
}

# stale FILE SOURCE...: whether the file is missing, or older than one of its sources.
stale() { [[ ! -e $1 || -n $(find "${@:2}" -newer "$1" -print -quit) ]]; }

# need_npm_packages FOLDER: Node, and the packages of that folder's package-lock.json.
need_npm_packages() {
  need node node nodejs
  need npm node
  if stale "$root/$1/node_modules/.package-lock.json" "$root/$1/package-lock.json"; then
    (cd "$root/$1" && npm ci --loglevel=error >&2)
  fi
}
