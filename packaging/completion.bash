# Bash completion for nacci. Commands, options and names all come from the program itself.
# shellcheck shell=bash

_nacci_offer() {
    local word
    while IFS= read -r word; do
        [[ $word == "$1"* ]] && COMPREPLY+=("$word")
    done
    return 0
}

_nacci() {
    local program=$1 typed=$2 previous=$3 command=play commands
    commands=$("$program" --help | sed -n 's/^  nacci \([a-z]*\).*/\1/p')
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then command=${COMP_WORDS[1]}; fi
    COMPREPLY=()
    if [[ $previous == --set ]]; then
        _nacci_offer "$typed" < <("$program" list params | sed 's/ .*/=/')
        compopt -o nospace 2>/dev/null
    elif "$program" "$command" --help | grep -q -- "^  $previous [A-Z]"; then
        return 0
    elif [[ $typed == -* ]]; then
        _nacci_offer "$typed" < <("$program" "$command" --help | sed -n 's/^  \(-[-a-z]*\).*/\1/p')
    elif [[ $previous == list ]]; then
        _nacci_offer "$typed" < <("$program" list --help | sed -n '1s/Usage: nacci list \([^ ]*\).*/\1/p' | tr '|' '\n')
    elif [[ $command != seq && $command != doctor ]]; then
        ((COMP_CWORD == 1)) && _nacci_offer "$typed" <<<"$commands"
        _nacci_offer "$typed" < <("$program" list patches | sed 's/  .*//')
        _nacci_offer "$typed" < <(compgen -f -X '!*.nacci' -- "$typed")
    fi
}

complete -o default -o filenames -F _nacci nacci
