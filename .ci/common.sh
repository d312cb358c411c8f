# shellcheck shell=bash
# Sourced by each step, in the top folder. A step builds in a folder of its own, so it can run alone.
set -euo pipefail
. tools/dependencies.sh

out=$PWD/build-ci/$(basename "$0")
mkdir -p "$out"

# build_and_test OPTION...: builds with these options of `meson setup`, and runs every test.
build_and_test() {
    configure "$out" -Dtests=enabled "$@"
    ninja -C "$out" | sed '/^\[[0-9]*\/[0-9]*\]/d'
    CK_TIMEOUT_MULTIPLIER=5 meson test -C "$out" --print-errorlogs --timeout-multiplier 3
}

# The sanitizers of GCC 12 and LLVM 14 crash under the wider address randomisation of newer kernels.
fix_addresses() {
    if [ -z "${ADDRESSES_FIXED:-}" ] && setarch -R true 2>/dev/null; then
        ADDRESSES_FIXED=1 exec setarch -R ".ci/$(basename "$0")" "$@"
    fi
}

# score_example COMMAND...: the shipped example's table, from this way of starting treecert.
score_example() {
    "$@" score -r examples/data/reference.nwk examples/data/genes.nwk --format tsv --quiet
}

# The program of the plain build, which other builds must agree with.
build_plain_program() {
    configure build
    ninja -C build tools/treecert >/dev/null
}
