# Completion of pmzip for bash. It needs nothing from the bash-completion package.
# shellcheck shell=bash

# Prints each codec's name, and NAME:key= for each of its settings.
_pmzip_codecs() {
  "$1" --list-codecs 2>/dev/null | awk '
    /^[a-z]/ { codec = $1; print codec }
    codec && /^  [a-z]/ { sub(/=.*/, "=", $1); print codec ":" $1 }'
}

_pmzip_offer() {
  mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_pmzip_offer_codecs() {
  local program=$1 typed=$2
  if [[ $typed != *:* ]]; then
    _pmzip_offer "$(_pmzip_codecs "$program" | grep -v :)" "$typed"
    return
  fi
  # Bash replaces only what follows the last colon or equals sign.
  local replaced=${typed##*[:=]} key=${typed##*[:,]}
  _pmzip_offer "$(_pmzip_codecs "$program" | grep -F "${typed%%:*}:" | cut -d: -f2)" "$key"
  COMPREPLY=("${COMPREPLY[@]/#/"${replaced%"$key"}"}")
  compopt -o nospace 2>/dev/null
}

# Offers the directories that start with $1, and the files that pass any of the filters after it.
_pmzip_offer_files() {
  local typed=$1 filter
  shift
  compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <({
    compgen -d -- "$typed"
    for filter; do compgen -f -X "$filter" -- "$typed"; done
  } | sort -u)
}

_pmzip() {
  local program=$1 current=$2 compressed=('!*.pmz') reads='' words option typed word
  local options='--compress --decompress --test --list --salvage --single-stream --range --stdout
    --output --keep --rm --force --recursive --suffix --files --files0 --no-sparse --no-sync --fast
    --best --codec --dictionary --block-size --flush-timeout --format --entry --size --engine
    --threads --memlimit --memlimit-compress --memlimit-decompress --quiet --verbose --no-warn
    --json --list-codecs --info-memory --help --version'

  # Split at blanks alone, unlike COMP_WORDS. The dot keeps an empty last word.
  read -ra words <<<"${COMP_LINE:0:COMP_POINT}."
  option=${words[-2]} typed=${words[-1]%.}
  if [[ $typed == --*=* ]]; then
    option=${typed%%=*} typed=${typed#*=}
  elif [[ $option =~ ^-[a-zA-Z0-9]+$ ]]; then
    option=-${option: -1}
  fi

  COMPREPLY=()
  case $option in
    -m | --codec) _pmzip_offer_codecs "$program" "$typed" ;;
    -F | --format) _pmzip_offer 'pmz 7z zip auto raw zip98' "$typed" ;;
    --engine) _pmzip_offer 'optimized reference' "$typed" ;;
    -[oD] | --output | --dictionary | --files | --files0) _pmzip_offer_files "$current" '' ;;
    -[STM] | --suffix | --threads | --memlimit* | --block-size | --size) ;;
    --flush-timeout | --entry | --range) ;;
    *)
      if [[ $typed == -* ]]; then
        _pmzip_offer "$options" "$typed"
        return
      fi
      [[ $program =~ (unpmzip|pmzcat)$ ]] && reads=yes
      for word in "${words[@]:1}"; do
        [[ $word =~ ^(-[ckfqvr]*[dtl][a-z]*|--(decompress|test|list))$ ]] && reads=yes
        [[ $word =~ ^(--format=|-[a-z]*F)?(7z|zip|auto)$ ]] && compressed+=('!*.7z' '!*.zip*')
      done
      if [[ $reads ]]; then
        _pmzip_offer_files "$current" "${compressed[@]}"
      else
        _pmzip_offer_files "$current" '*.pmz'
      fi
      ;;
  esac
  return 0
}

complete -F _pmzip pmzip unpmzip pmzcat
