#!/bin/sh
# lint.sh LINTER BUILD_FOLDER
set -eu
build=$2
jobs=$(getconf _NPROCESSORS_ONLN)
cd "$(dirname "$0")/../.."

case $1 in
clang-format)
    find src tests packaging \( -name '*.[ch]' -o -name '*.cpp' \) -exec clang-format --dry-run --Werror {} +
    ;;
clang-tidy)
    # The analyser gets a fifth of its usual budget for each function, which halves the time.
    find src tests packaging \( -name '*.c' -o -name '*.cpp' \) -print0 |
        xargs -0 -n 1 -P "$jobs" clang-tidy -p "$build" --quiet --extra-arg=-Wno-unknown-warning-option \
            --extra-arg=-Xclang --extra-arg=-analyzer-config --extra-arg=-Xclang --extra-arg=max-nodes=45000
    ;;
cppcheck)
    cppcheck --enable=warning,style,performance,portability --std=c11 --inline-suppr --error-exitcode=1 --quiet \
        -j "$jobs" -DNACCI_HAS_JACK -DNACCI_HAS_AVAHI -DNACCI_HAS_LINK -DNACCI_HAS_EGL -D__linux__ -I src -DNACCI_VERSION='"0"' -DNACCI_DATA_FROM_BIN='"."' src packaging
    ;;
glslang)
    folder=$(mktemp -d)
    trap 'rm -r "$folder"' EXIT
    XDG_DATA_HOME=$folder "$build/tests/dump_shaders" "$folder" shaders/post/*.frag shaders/post/*.vert \
        shaders/tracer/light.frag shaders/tracer/sky.frag shaders/tracer/steps.frag shaders/tracer/inspect.frag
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
    shellcheck build.sh .ci/run tests/lint/lint.sh packaging/completion.bash
    ;;
flake8)
    /usr/bin/python3 -m flake8 --max-line-length 120 tests
    ;;
*)
    echo "lint.sh: no linter named $1" >&2
    exit 2
    ;;
esac
