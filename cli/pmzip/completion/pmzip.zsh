#compdef pmzip unpmzip pmzcat

_pmzip_codecs() {
  local -a page names
  page=("${(@f)$(_call_program codecs ${(q)program} --list-codecs 2>/dev/null)}")
  if compset -P 1 '*:'; then
    local codec=${${IPREFIX%:}##*(=|-m)} line inside
    compset -P '*,'
    for line in $page; do
      [[ $line == [a-z]* ]] && inside=${line%% *}
      [[ $inside == $codec && $line =~ '^  ([a-z0-9_-]+)=[^ ]* +(.*)' ]] &&
        names+=("$match[1]:$match[2]")
    done
    _describe setting names -S =
  else
    names=(${${(M)page:#[a-z]*}/ ##/:})
    _describe codec names -S : -r ' '
  fi
}

_pmzip_files() {
  local suffixes=pmz
  [[ ${opt_args[-F]:-$opt_args[--format]} == (7z|zip|auto) ]] && suffixes='(pmz|7z|zip|zipx)'
  if [[ $service != pmzip || -n ${opt_args[(I)(-[dtl]|--decompress|--test|--list)]} ]]; then
    _files -g "*.$suffixes(-.)"
  else
    _files -g '^*.pmz(-.)'
  fi
}

local program=$words[1]
_arguments -s -S \
  {-z,--compress}'[compress]' \
  {-d,--decompress}'[decompress]' \
  {-t,--test}'[check compressed files]' \
  {-l,--list}'[show sizes, ratio, codec and memory]' \
  '--salvage[save all that a damaged file still holds]' \
  '--single-stream[decompress only the first frame]' \
  '--range=[decompress only these bytes of the text]:START\:END, START+SIZE or -SIZE' \
  {-c,--stdout}'[write to standard output]' \
  {-o+,--output=}'[write to this file]:file:_files' \
  {-k,--keep}'[keep the source, and follow links]' \
  '--rm[remove the source once the output is on the disk]' \
  {-f,--force}'[replace outputs, follow links, use a terminal]' \
  {-r,--recursive}'[take the files in directories]' \
  {-S+,--suffix=}'[use another suffix than .pmz]:suffix' \
  '--files=-[read file names, one a line]::list:_files' \
  '--files0=-[read file names, each ended by a zero byte]::list:_files' \
  '--no-sparse[write runs of zeros, in place of holes]' \
  '--no-sync[do not wait for the disk]' \
  {-1,--fast}'[compress fastest]' \
  '!-'{2..8} \
  {-9,--best}'[compress smallest]' \
  {-m+,--codec=}'[use this codec]:codec:_pmzip_codecs' \
  {-D+,--dictionary=}'[learn from this sample first]:sample:_files' \
  '--block-size=[set the text in each block]:size' \
  '--flush-timeout=[write out input that has waited this long]:milliseconds' \
  {-F+,--format=}'[use this format]:format:(pmz 7z zip auto raw zip98)' \
  '--entry=[work on this file of an archive]:name' \
  '--size=[give the size that a raw stream decodes to]:bytes' \
  '--engine=[use this engine]:engine:(optimized reference)' \
  {-T+,--threads=}'[use this many threads]:threads' \
  {-M+,--memlimit=}'[limit memory]:size, percentage or max' \
  '--memlimit-compress=[limit memory for compression]:size, percentage or max' \
  '--memlimit-decompress=[limit memory for decompression]:size, percentage or max' \
  '*'{-q,--quiet}'[hide warnings and progress]' \
  '*'{-v,--verbose}'[report on each file]' \
  {-Q,--no-warn}'[exit with 0 after a warning]' \
  '--json[print lists as JSON]' \
  '--list-codecs[show the levels, codecs and settings]' \
  '--info-memory[show the memory limits and threads]' \
  {-h,--help}'[show help]' \
  {-V,--version}'[show the version]' \
  '*:file:_pmzip_files'
