# shellcheck shell=bash
# Completion of nfsh for bash. The program itself says what can follow, as it does at its own prompt.

_nfsh() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_LINE:0:COMP_POINT}
    [ "$word" != = ] || word=
    before=${before%"$word"}
    local choice # macOS's bash has no mapfile
    COMPREPLY=()
    while IFS= read -r choice; do
        COMPREPLY+=("$choice")
    done < <("$1" --complete "${before#*[[:space:]]}" "$word" 2>/dev/null)
    if [[ ${#COMPREPLY[@]} -eq 1 && ${COMPREPLY[0]} == *[=\<] ]]; then
        COMPREPLY=("${COMPREPLY[0]/%</\\<}")
        compopt -o nospace 2>/dev/null
    fi
}

complete -o default -F _nfsh nfsh
