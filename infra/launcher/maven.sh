# shellcheck shell=bash
# What building and testing share. Sourced with the checkout as the working folder.

# Changes when a file that goes into the jars is edited, added, renamed or removed.
fingerprint() {
  find . \( -name target -o -name '.?*' \) -prune -o -type f \( -name pom.xml -o -path '*/src/main/*' \) \
    -exec cksum {} + | LC_ALL=C sort | cksum
}

jars_are_current() {
  [[ -f cli/target/cli.jar && $(cat .build/fingerprint 2>/dev/null) == "$(fingerprint)" ]]
}

# Held until the script ends. A symbolic link is made atomically and names its owner, and macOS has no flock.
lock_checkout() {
  local owner announced=false
  mkdir -p .build
  [[ -w .build ]] || fail "cannot build, because you may not write to $PWD/.build."
  until ln -s "$$" .build/lock 2>/dev/null; do
    owner=$(readlink .build/lock) || continue
    if ! kill -0 "$owner" 2>/dev/null; then
      rm -f .build/lock
    else
      $announced || echo "Waiting for another build of this checkout (process $owner)..." >&2
      announced=true
      sleep 0.5
    fi
  done
  trap 'rm -f .build/lock' EXIT
}

require_maven() {
  command -v mvn >/dev/null || fail "Maven was not found. Install Maven 3.8 or later, and put mvn on PATH."
}

# Two threads that resume one download can lose its file.
maven() {
  nice -n "${NICENESS:-0}" mvn --batch-mode --no-transfer-progress -Daether.connector.resumeDownloads=false "$@" </dev/null
}

# Always from clean, so that a deleted class or migration cannot linger in a jar. The fingerprint is taken first,
# so that an edit made during the build is built next time.
build_jars() {
  local sources
  sources=$(fingerprint)
  rm -f .build/fingerprint
  maven clean package --threads 1C "$@" || return
  echo "$sources" >.build/fingerprint
}

fail() {
  echo "querysmith: $1" >&2
  exit 1
}
