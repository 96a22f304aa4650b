# shellcheck shell=bash
# Bash completion for pmzip-oracle. Options, codecs and tables come from the program's own help.

_pmzip_oracle() {
  local program=$1 word=$2 previous=$3 subcommand=${COMP_WORDS[1]} choices
  COMPREPLY=()
  if ((COMP_CWORD == 1)); then
    choices='verify stats trace check vectors paper explain rules --help --version'
  else
    case $previous in
      -m | --codec)
        choices=$("$program" --help 2>/dev/null | sed -n 's/^Codecs: //p')
        [[ $subcommand == vectors ]] && choices+=' frame priming'
        ;;
      --table)
        choices=$("$program" paper --help 2>/dev/null | grep -oE '[a-z]+-[0-9]{4}' | sort -u)
        ;;
      --format) choices='raw zip98 pmz 7z zip message' ;;
      *)
        # With no reply, the shell completes a file's name.
        [[ $word == -* ]] || return 0
        choices=$("$program" "$subcommand" --help 2>/dev/null |
          sed -nE 's/^  (-[a-zA-Z], |    )(--[a-z-]+).*/\2/p')
        ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _pmzip_oracle pmzip-oracle
