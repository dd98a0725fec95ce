#!/bin/sh
# changed.sh BUILD_FOLDER COMMIT
# Runs the linters that have a say in the files which differ from COMMIT.
set -eu
build=$1
cd "$(dirname "$0")/../.."
changed=$(git diff --name-only --diff-filter=d "$2" -- && git ls-files --others --exclude-standard)
status=0

lint() {
    linter=$1
    shift
    echo "lint: $linter"
    tests/lint/lint.sh "$linter" "$build" "$@" || status=1
}

has_changed() {
    echo "$changed" | grep -qE "$1"
}

# A header is checked through the source of the same name.
sources=$(for file in $changed; do
    case $file in
    *.c | *.cpp) echo "$file" ;;
    *.h) echo "$file" && if [ -f "${file%.h}.c" ]; then echo "${file%.h}.c"; fi ;;
    esac
done | sort -u)
if [ -n "$sources" ]; then
    # shellcheck disable=SC2086 # a word for each file
    for each in clang-format cppcheck clang-tidy; do lint $each $sources; done
fi
if has_changed '^(src/|CMakeLists)'; then for each in includes circles addresses; do lint $each; done; fi
if has_changed '^(shaders|src/scene)/'; then lint glslang; fi
if has_changed '^src/panel/'; then for each in eslint tsc; do lint $each; done; fi
if has_changed '\.py$'; then lint flake8; fi
if has_changed '\.(sh|bash)$|^\.ci/'; then lint shellcheck; fi
exit $status
