# shellcheck shell=bash disable=SC2034 # configure_arguments is for scripts/run
# Where scripts/run finds the compiler and the libraries: on the system, through apt, or else from
# conda-forge in a folder of the user's. Source it after common.sh.

conda_folder=${XDG_DATA_HOME:-${HOME:-$PWD}/.local/share}/montelab/conda
conda_packages=(c-compiler make autoconf automake pkg-config ncurses gmp mpfr libflint gsl
    jansson libzip)

# What configure must be told, once find_libraries has run.
configure_arguments=()

# Homebrew keeps its ncurses out of the usual folders, and its other libraries out of the compiler's.
use_homebrew() {
    local prefix
    command -v brew >/dev/null && prefix=$(brew --prefix) || return 0
    export PKG_CONFIG_PATH=$prefix/opt/ncurses/lib/pkgconfig:$prefix/lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
    configure_arguments=("CPPFLAGS=-I$prefix/include" "LDFLAGS=-L$prefix/lib")
}

system_has_everything() {
    local tool
    for tool in cc make autoreconf automake pkg-config; do
        command -v "$tool" >/dev/null || return 1
    done
    pkg-config --exists gmp mpfr gsl md4c jansson libzip &&
        { pkg-config --exists ncursesw || [ "$(uname)" = Darwin ]; } &&
        { pkg-config --exists flint || echo '#include <flint/flint.h>' | cc -E - >/dev/null 2>&1; }
}

# To ask sudo for a user who may not use it would only get them reported.
can_use_apt() {
    is_debian || return 1
    [ "$(id -u)" -eq 0 ] && return
    command -v sudo >/dev/null && { id -nG | grep -qwE 'sudo|admin|wheel' || sudo -n -l >/dev/null 2>&1; }
}

# conda and mamba are often shell functions, which a script sees only through these variables.
find_conda() {
    local program
    for program in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
        [ -n "$program" ] && command -v "$program" && return
    done
    return 1
}

# Not every mirror of conda-forge has md4c. Debian's build of it can be unpacked without root.
unpack_debian_md4c() (
    is_debian && scratch=$(mktemp -d) && cd "$scratch" || exit 1
    trap 'rm -rf "$scratch"' EXIT
    quietly apt-get download libmd4c0 libmd4c-dev || exit 1
    for package in *.deb; do
        dpkg-deb -x "$package" .
    done
    cp usr/include/md4c.h "$conda_folder/include" && cp -P usr/lib/*/libmd4c.so* "$conda_folder/lib" &&
        printf 'Name: md4c\nDescription: Markdown\nVersion: 0\nLibs: -lmd4c\n' >"$conda_folder/lib/pkgconfig/md4c.pc"
)

install_from_conda() {
    local conda
    conda=$(find_conda) || return 1
    say "installing a compiler and the libraries from conda-forge, in $conda_folder"
    rm -rf "$conda_folder" # what an interrupted attempt left
    local where=(--yes --prefix "$conda_folder" --override-channels --channel conda-forge)
    quietly "$conda" create "${where[@]}" "${conda_packages[@]}" || return 1
    if ! "$conda" install "${where[@]}" md4c </dev/null >/dev/null 2>&1 && ! unpack_debian_md4c; then
        say "md4c could not be had from conda-forge; build it with the prefix $conda_folder"
    fi
    touch "$conda_folder/.complete"
}

use_conda() {
    export PATH=$conda_folder/bin:$PATH PKG_CONFIG_PATH=$conda_folder/lib/pkgconfig
    configure_arguments=("CC=$conda_folder/bin/cc" "CPPFLAGS=-isystem $conda_folder/include"
        "LDFLAGS=-L$conda_folder/lib -Wl,-rpath,$conda_folder/lib")
}

# shellcheck disable=SC2154 # build_packages is common.sh's
find_libraries() {
    use_homebrew
    if system_has_everything || { can_use_apt && install_missing "${build_packages[@]}"; }; then
        return
    elif [ -f "$conda_folder/.complete" ] || install_from_conda; then
        use_conda
    else
        name_requirements
        say "  Debian:   sudo apt install ${build_packages[*]}"
        say "Without root, install conda, mamba or micromamba, and run this again."
        return 1
    fi
}
