#!/bin/sh
# Installs what is missing, builds nacci, and then runs it or its tests.
set -eu

ROOT=$(cd "$(dirname "$0")" && pwd)
JOBS=$(getconf _NPROCESSORS_ONLN)

PACKAGES="gcc g++ libc6-dev make cmake pkg-config libsdl2-dev libsdl2-ttf-dev libepoxy-dev libegl-dev libegl-mesa0
    libglx-mesa0 libgl1-mesa-dri portaudio19-dev libasound2-dev libasound2-plugins liblo-dev liblo-tools
    libjansson-dev libsndfile1-dev libpng-dev libjpeg-dev libexif-dev librtmidi-dev libcivetweb-dev libkissfft-dev ableton-link-dev
    libasio-dev libpulse-dev libpipewire-0.3-dev libqrencode-dev libavahi-client-dev libfluidsynth-dev fluid-soundfont-gm ffmpeg fonts-dejavu-core"
CHECK_PACKAGES="libcmocka-dev libjack-jackd2-dev git clang-format clang-tidy cppcheck glslang-tools shellcheck flake8 eslint
    node-typescript libvulkan-dev"
TEST_PACKAGES="$CHECK_PACKAGES clang libclang-rt-dev python3-numpy python3-pil python3-selenium python3-websocket chromium
    chromium-driver xvfb xdotool x11-xserver-utils x11-utils openbox pulseaudio pulseaudio-utils jackd2 puredata-core
    midicsv flac parallel iproute2 dbus-daemon avahi-daemon avahi-utils dpkg-dev file man-db desktop-file-utils pipewire
    pipewire-jack pipewire-pulse wireplumber weston mesa-vulkan-drivers x11-xkb-utils gstreamer1.0-pipewire
    gstreamer1.0-tools zbar-tools"

usage() {
    cat <<'END'
Usage: ./build.sh run [ARGS]   build, then start nacci with ARGS
       ./build.sh build        build an optimised build/nacci
       ./build.sh package      build, then make a Debian package in build/
       ./build.sh check [REV]  build, then run the unit tests, and the linters on what differs from REV (default HEAD)
       ./build.sh test         build, then run every linter and test
       ./build.sh bench        build, then time nacci against a textbook tracer, Csound and its first release
Missing Debian packages are installed first.
END
}

is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$1:$(dpkg --print-architecture)" "$1:all" 2>/dev/null)" = installed ]
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

install_missing() {
    if ! command -v apt-get >/dev/null; then
        echo "build.sh: there is no apt-get here; README.md lists the libraries to install" >&2
        return
    fi
    missing=
    for package in "$@"; do is_installed "$package" || missing="$missing $package"; done
    [ -n "$missing" ] || return 0
    # Left to itself, apt gives PortAudio JACK 1, which shuts out JACK 2 and PipeWire's tools.
    is_installed portaudio19-dev || is_installed libjack0 || missing="$missing libjack-jackd2-dev"
    echo "build.sh: installing$missing" >&2
    as_root apt-get update -qq >&2 || echo "build.sh: going on with the package lists as they are" >&2
    # shellcheck disable=SC2086 # a word for each package
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends --no-remove \
        $missing >&2
}

# Installing this package would remove PulseAudio and change the machine's default device, so it is only unpacked.
unpack_pipewire_alsa() {
    folder=$ROOT/build/pipewire-alsa
    if [ -d "$folder" ] || ! command -v apt-get >/dev/null; then return; fi
    download=$(mktemp -d)
    (cd "$download" && { apt-get download -qq pipewire-alsa || { as_root apt-get update -qq &&
        apt-get download -qq pipewire-alsa; }; }) >&2
    mkdir -p "$ROOT/build"
    dpkg-deb -x "$download"/*.deb "$folder"
    rm -r "$download"
}

# Standard output is left to nacci, so that `./build.sh run seq mobius` can be piped.
build() {
    folder=$1
    shift
    cmake -S "$ROOT" -B "$folder" --log-level=WARNING -DCMAKE_TARGET_MESSAGES=OFF "$@" >/dev/null
    cmake --build "$folder" -j "$JOBS" >&2
}

build_release() {
    build "$ROOT/build" -DCMAKE_BUILD_TYPE=Release "$@"
}

command=${1:-}
[ $# -eq 0 ] || shift
# shellcheck disable=SC2086 # a word for each package
case $command in
build)
    install_missing $PACKAGES
    build_release -DNACCI_TESTS=OFF -DNACCI_WERROR=OFF
    ;;
run)
    install_missing $PACKAGES
    build_release -DNACCI_TESTS=OFF -DNACCI_WERROR=OFF
    exec "$ROOT/build/nacci" "$@"
    ;;
package)
    install_missing $PACKAGES dpkg-dev file
    build_release -DNACCI_TESTS=OFF -DNACCI_WERROR=OFF
    cd "$ROOT/build" && cpack
    ;;
check)
    install_missing $PACKAGES $CHECK_PACKAGES
    build_release -DNACCI_TESTS=ON -DNACCI_WERROR=ON
    ctest --test-dir "$ROOT/build" --output-on-failure --no-tests=error -j "$JOBS" -R '^unit/'
    "$ROOT/tests/lint/changed.sh" "$ROOT/build" "${1:-HEAD}"
    ;;
test)
    install_missing $PACKAGES $TEST_PACKAGES
    unpack_pipewire_alsa
    build_release -DNACCI_TESTS=ON -DNACCI_WERROR=ON
    build "$ROOT/build/sanitized" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1 -DNACCI_TESTS=ON -DNACCI_WERROR=ON \
        -DNACCI_SANITIZE=ON -DNACCI_FUZZ=ON -DNACCI_LINK=OFF -DCMAKE_C_COMPILER=clang
    build "$ROOT/build/threads" -DCMAKE_BUILD_TYPE=Debug -DNACCI_SANITIZE_THREADS=ON -DNACCI_LINK=OFF -DCMAKE_C_COMPILER=clang
    build "$ROOT/build/minimal" -DCMAKE_BUILD_TYPE=Debug -DNACCI_WERROR=ON -DNACCI_EGL=OFF -DNACCI_AVAHI=OFF \
        -DNACCI_JACK=OFF -DNACCI_LINK=OFF -DNACCI_FLUIDSYNTH=OFF -DNACCI_PULSE=OFF -DNACCI_PIPEWIRE=OFF -DNACCI_QRENCODE=OFF
    ctest --test-dir "$ROOT/build/sanitized" --output-on-failure --no-tests=error -j "$JOBS"
    ctest --test-dir "$ROOT/build" --output-on-failure --no-tests=error -j 2
    ;;
bench)
    install_missing $PACKAGES $TEST_PACKAGES csound aubio-tools lmms fretsonfire-songs-muldjord fretsonfire-songs-sectoid
    unpack_pipewire_alsa
    build_release -DNACCI_TESTS=ON
    PYTHONPATH=$ROOT/tests/system exec /usr/bin/python3 -B "$ROOT/tests/bench/compare.py" "$@"
    ;;
-h | --help)
    usage
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
