#!/bin/sh
# lint.sh LINTER BUILD_FOLDER [FILE...]
# The three linters of C look at the files given, or else at every one. The others are quick, and always do all.
set -eu
linter=$1
build=$2
shift 2
jobs=$(getconf _NPROCESSORS_ONLN)
cd "$(dirname "$0")/../.."
[ $# -gt 0 ] || set -- src tests packaging

case $linter in
clang-format)
    find "$@" \( -name '*.[ch]' -o -name '*.cpp' \) -exec clang-format --dry-run --Werror {} +
    ;;
clang-tidy)
    find "$@" \( -name '*.c' -o -name '*.cpp' \) -print0 |
        xargs -0 -r -n 1 -P "$jobs" clang-tidy -p "$build" --quiet --extra-arg=-Wno-unknown-warning-option
    ;;
cppcheck)
    find "$@" \( -name '*.c' -o -name '*.cpp' \) ! -path 'tests/*' -print0 |
        xargs -0 -r cppcheck --enable=warning,style,performance,portability --std=c11 --inline-suppr --error-exitcode=1 \
            --quiet -j "$jobs" -DNACCI_HAS_JACK -DNACCI_HAS_AVAHI -DNACCI_HAS_LINK -DNACCI_HAS_EGL -DNACCI_HAS_FLUIDSYNTH \
            -DNACCI_HAS_PULSE -DNACCI_HAS_QRENCODE -D__linux__ -I src \
            -DNACCI_VERSION='"0"' -DNACCI_DATA_FROM_BIN='"."'
    ;;
glslang)
    folder=$(mktemp -d)
    trap 'rm -r "$folder"' EXIT
    XDG_DATA_HOME=$folder "$build/tests/dump_shaders" "$folder" shaders/post/*.frag shaders/post/*.vert \
        shaders/tracer/light.frag shaders/tracer/sky.frag shaders/tracer/steps.frag shaders/tracer/inspect.frag \
        shaders/tracer/world_light.frag shaders/tracer/air.frag shaders/tracer/wear.frag shaders/tracer/mirror_photo.frag
    find "$folder" -type f -print0 | xargs -0 -n 16 -P "$jobs" glslangValidator --quiet
    ;;
includes)
    /usr/bin/python3 -B tests/lint/includes.py
    ;;
circles)
    /usr/bin/python3 -B tests/lint/circles.py "$build"
    ;;
addresses)
    XDG_DATA_HOME=$build/none /usr/bin/python3 -B tests/lint/addresses.py "$build/nacci" | diff docs/addresses.md -
    ;;
eslint)
    NODE_PATH=/usr/share/nodejs eslint -f unix --no-eslintrc -c tests/lint/eslint.json src/panel
    ;;
tsc)
    tsc --noEmit --allowJs --checkJs --strict --target es2020 --typeRoots src/panel --lib es2020,dom,dom.iterable src/panel/*.js
    ;;
shellcheck)
    shellcheck build.sh .ci/run tests/lint/*.sh packaging/completion.bash
    ;;
flake8)
    /usr/bin/python3 -m flake8 --max-line-length 120 tests src
    ;;
*)
    echo "lint.sh: no linter named $linter" >&2
    exit 2
    ;;
esac
