# shellcheck shell=bash
# Bash completion for treecert. Commands, options and choices come from the program's own --help.

# Prints a command's options, each with its help on one line.
_treecert_options() {
    "$1" "$2" --help 2>/dev/null | awk '
        /^  (-.,|   ) --/ { printf "\n%s", $0; next }
        /^      +[^ ]/    { printf " %s", $0 }
        END               { print "" }' | tr -s ' '
}

_treecert_reply() {
    local word
    while IFS= read -r word; do
        COMPREPLY+=("$word")
    done < <(compgen -P "$1" -W "$2" -- "$3")
}

# Without a reply, bash offers files.
_treecert() {
    local program=${1/#\~/$HOME} command=${COMP_WORDS[1]}
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words
    COMPREPLY=()
    # Bash cuts --name=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        words=$("$program" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
        _treecert_reply "" "$words --help --version" "$word"
    elif [[ $word == -* ]]; then
        words=$(_treecert_options "$program" "$command" | sed 's/^ \(-., \)*\([^ ]*\).*/\2/')
        _treecert_reply "" "$words --help" "$word"
    elif [[ $previous =~ ^--?[a-zA-Z-]+$ ]]; then
        words=$(_treecert_options "$program" "$command" | grep -E "^ (-., )?${previous}[ ,]" |
            sed -n 's/.*\[\(.*\)\].*/\1/p' | sed 's/^any of //; s/ or / /; s/,//g')
        # In a list, only the item after the last comma is completed.
        _treecert_reply "${word%"${word##*,}"}" "$words" "${word##*,}"
    fi
}

complete -o default -F _treecert treecert
