# shellcheck shell=bash
# What scripts/run and scripts/test share: installing missing packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

# shellcheck disable=SC2034 # for the scripts that source this one
build_packages=(gcc libc6-dev make autoconf automake pkg-config libncurses-dev libgmp-dev
    libmpfr-dev libflint-dev libgsl-dev libmd4c-dev libjansson-dev libzip-dev)

say() {
    printf 'montelab: %s\n' "$*" >&2
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        say "there is no sudo here. Ask an administrator to run: $*"
        return 1
    fi
}

# pkg-config is a real package on some releases, and provided by pkgconf on others.
is_installed() {
    [ "$1" = pkg-config ] && command -v pkg-config >/dev/null && return
    [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | head -n 1)" = installed ]
}

is_debian() {
    command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

name_requirements() {
    say "install a C compiler, make, autoconf, automake and pkg-config, and the development files"
    say "of ncursesw, GMP, MPFR, FLINT, GSL, md4c, Jansson and libzip:"
    say "  Fedora:   sudo dnf install gcc make autoconf automake pkgconf ncurses-devel gmp-devel" \
        "mpfr-devel flint-devel gsl-devel md4c-devel jansson-devel libzip-devel"
    say "  Homebrew: brew install autoconf automake pkgconf ncurses gmp mpfr flint gsl md4c jansson libzip"
}

# Installs those of the named Debian packages that are missing. Elsewhere configure does the
# checking, and `build` names what to install if it fails.
install_missing() {
    is_debian || return 0
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "installing ${missing[*]}"
    as_root apt-get update -qq </dev/null >&2 || say "trying the package lists that are already here"
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" </dev/null 2>&1) && return
    printf '%s\n' "$output" >&2
    return 1
}

# configure_once FOLDER [ARGUMENT...]
configure_once() {
    local folder=$root/$1
    shift
    [ ! -f "$folder/Makefile" ] || [ ! -f "$root/configure" ] || return 0
    say "building in $folder"
    mkdir -p "$folder"
    if [ -f "$root/config.status" ]; then
        quietly make -C "$root" distclean # autoconf allows no second build beside one in the source
    fi
    if ! { [ -f "$root/configure" ] || quietly autoreconf -i "$root"; } ||
        ! (cd "$folder" && quietly "$root/configure" "$@"); then
        is_debian || name_requirements
        return 1
    fi
}

# build FOLDER [ARGUMENT...]: configures FOLDER with those arguments, the first time, and runs make.
build() {
    configure_once "$@"
    quietly make -C "$root/$1" -j"$jobs"
}

# prepare FOLDER [ARGUMENT...]: builds the program and the tests.
prepare() {
    build "$@"
    if grep -q '^HAVE_CHECK_TRUE *= *#\|^CHECK_LIBS = *$' "$root/$1/Makefile"; then
        (cd "$root/$1" && quietly ./config.status --recheck) # configured before Check was installed
    fi
    quietly make -C "$root/$1" -j"$jobs" test-programs
}
