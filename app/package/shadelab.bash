# Completion of shadelab's subcommands, options and built-in presets for bash.
_shadelab() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words
    case ${COMP_WORDS[1]} in
    render) words='--set --four-ways --output --size --time --samples --view --pass --frames --fps --sweep' ;;
    check) words='--set --four-ways --json' ;;
    diff) words='--set --four-ways --views --output --max-rmse --size --time --samples --json' ;;
    probe) words='--set --four-ways --pixel --variable --size --time --view --pass --json' ;;
    mark) words='--set --csv --timeout --json' ;;
    save) words='--set --four-ways --output' ;;
    presets) words='' ;;
    *) words='--set --four-ways --version' ;;
    esac
    if [[ $before == -* && $before != --json ]]; then
        words=''
    elif [[ $word == -* ]]; then
        words+=' --help'
    else
        words=$("$1" presets 2>/dev/null | cut -d ' ' -f 1)
        ((COMP_CWORD > 1)) || words+=' render check diff probe mark save presets'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word"; [[ $word == -* ]] || compgen -f -- "$word")
}
complete -o filenames -F _shadelab shadelab
