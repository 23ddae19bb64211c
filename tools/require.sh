#!/bin/sh
# Checks for the system packages that `build PYTHON`, `test` or `test_windows` needs. Installs the
# missing ones with apt-get where it may, and otherwise says what to install.
set -eu

purpose=$1
python=${2:-python3}

has() { command -v "$1" >/dev/null 2>&1; }
python_has() { "$python" -c "import os, sys, sysconfig; $1" >/dev/null 2>&1; }

missing_to_build() {
    version=$("$python" -c 'import sys; print("%d.%d" % sys.version_info[:2])')
    has "${CC:-cc}" || echo gcc
    ! has apt-get || [ -e /usr/include/stdio.h ] || echo libc6-dev
    python_has 'import ensurepip' || echo "python$version-venv"
    python_has 'os.stat(sysconfig.get_path("include") + "/Python.h")' || echo "python$version-dev"
}

missing_to_test() {
    for pair in Xvfb:xvfb xdotool:xdotool import:imagemagick cadical:cadical minisat:minisat \
        rsvg-convert:librsvg2-bin dot:graphviz chromium:chromium \
        pdflatex:texlive-latex-base pdftotext:poppler-utils; do
        has "${pair%:*}" || echo "${pair#*:}"
    done
    kpsewhich tikz.sty >/dev/null 2>&1 || echo texlive-pictures
}

missing_to_test_windows() {
    has wine || echo wine wine64
    has x86_64-w64-mingw32-gcc || echo gcc-mingw-w64-x86-64-win32
}

if [ "$purpose" = build ] && ! python_has 'assert sys.version_info >= (3, 11)'; then
    echo "error: $python is not Python 3.11 or later. Name one: make run PYTHON=python3.12" >&2
    exit 1
fi

packages=$("missing_to_$purpose" | xargs)
[ -n "$packages" ] || exit 0

if ! has apt-get; then
    echo "error: install these first (Debian's names for them): $packages" >&2
    exit 1
elif [ "$(id -u)" = 0 ]; then
    as_root=
elif has sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; }; then
    as_root=sudo
else
    echo "error: some system packages are missing. As root, run: apt-get install $packages" >&2
    exit 1
fi

echo "Installing with ${as_root:+sudo }apt-get: $packages" >&2
$as_root apt-get -qq update >&2 || true # one broken source need not stop us
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install --yes --no-install-recommends $packages >/dev/null
