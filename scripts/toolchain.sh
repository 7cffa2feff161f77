#!/bin/sh
# With no arguments, installs what `make test` needs and does not find: Coq, dune and js_of_ocaml into the user's opam
# switch if there is one, and everything else from Debian's packages. With a command, runs it among those tools.
set -eu
cd "$(dirname "$0")/.."

# Daemons lie in /usr/sbin, which only root has on PATH.
has() { PATH="$PATH:/usr/sbin" command -v "$1" >/dev/null 2>&1; }
has_switch() { has opam && opam switch show >/dev/null 2>&1; }
has_coq_tools() { has coqc && has coqchk && has dune && has js_of_ocaml && ocamlfind query js_of_ocaml-compiler >/dev/null 2>&1; }

apt_install() {
  if ! has apt-get; then
    echo "Please install what these Debian packages hold: $*" >&2
    exit 1
  fi
  sudo=""
  [ "$(id -u)" = 0 ] || sudo=sudo
  # One unreachable source should not stop an installation from the others.
  $sudo apt-get update -qq </dev/null || true
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o DPkg::Lock::Timeout=300 "$@" </dev/null
}

if ! has_coq_tools && has_switch; then eval "$(opam env --shell=sh)"; fi
if [ $# -gt 0 ]; then exec "$@"; fi

packages=""
if ! has_coq_tools; then
  if has_switch; then
    opam install --yes --deps-only . </dev/null
  else
    packages="coq js-of-ocaml libjs-of-ocaml-dev ocaml-dune ocaml-findlib"
  fi
fi
has eprover || packages="$packages eprover"
has cadical || packages="$packages cadical"
has cryptominisat5 || packages="$packages cryptominisat"
has cvc5 || packages="$packages cvc5"
has z3 || packages="$packages z3"
has chromium || packages="$packages chromium fonts-dejavu-core"
has firefox-esr || has firefox || packages="$packages firefox-esr"
has slurmctld && has slurmd && has sbatch && has munged || packages="$packages slurmctld slurmd slurm-client munge"
has zstd && has xz && has bzip2 && has lz4 && has zip && has unzip || packages="$packages zstd xz-utils bzip2 lz4 zip unzip"
has git || packages="$packages git"

# shellcheck disable=SC2086 # The list is meant to be split.
if [ -n "$packages" ]; then apt_install $packages; fi
