# Completion of pmzip for fish.

# The codecs or, once a colon is typed, the settings of that codec.
function __pmzip_codecs
    set -l typed (commandline -ct | string replace -r -- '^(--codec=|-[^-]*?m)' '')
    set -l wanted (string match -rg -- '^([^:]*):' $typed)
    set -l stem (string replace -r -- '[^:,]*$' '' $typed)
    set -l codec
    pmzip --list-codecs 2>/dev/null | while read -l line
        if set -l row (string match -rg -- '^([a-z]\S*) +(.*)' $line)
            set codec $row[1]
            test -z "$wanted"; and printf '%s\t%s\n' $row
        else if set -l row (string match -rg -- '^  ([a-z][^=]*=)\S* +(.*)' $line)
            test "$codec" = "$wanted"; and printf '%s%s\t%s\n' $stem $row
        end
    end
end

complete -c pmzip -s z -l compress -d Compress
complete -c pmzip -s d -l decompress -d Decompress
complete -c pmzip -s t -l test -d 'Check compressed files'
complete -c pmzip -s l -l list -d 'Show sizes, ratio, codec and memory'
complete -c pmzip -l salvage -d 'Save all that a damaged file still holds'
complete -c pmzip -l single-stream -d 'Decompress only the first frame'
complete -c pmzip -l range -x -d 'Decompress only these bytes of the text'
complete -c pmzip -s c -l stdout -d 'Write to standard output'
complete -c pmzip -s o -l output -rF -d 'Write to this file'
complete -c pmzip -s k -l keep -d 'Keep the source, and follow links'
complete -c pmzip -l rm -d 'Remove the source once the output is on the disk'
complete -c pmzip -s f -l force -d 'Replace outputs, follow links, use a terminal'
complete -c pmzip -s r -l recursive -d 'Take the files in directories'
complete -c pmzip -s S -l suffix -x -d 'Use another suffix than .pmz'
complete -c pmzip -l files -d 'Read file names, one a line'
complete -c pmzip -l files0 -d 'Read file names, each ended by a zero byte'
complete -c pmzip -l no-sparse -d 'Write runs of zeros, in place of holes'
complete -c pmzip -l no-sync -d 'Do not wait for the disk'
complete -c pmzip -s 1 -l fast -d 'Compress fastest'
complete -c pmzip -s 9 -l best -d 'Compress smallest'
complete -c pmzip -s m -l codec -xa '(__pmzip_codecs)' -d 'Use this codec'
complete -c pmzip -s D -l dictionary -rF -d 'Learn from this sample first'
complete -c pmzip -l block-size -x -d 'Set the text in each block'
complete -c pmzip -l flush-timeout -x -d 'Write out input that has waited this many milliseconds'
complete -c pmzip -s F -l format -xa 'pmz 7z zip auto raw zip98' -d 'Use this format'
complete -c pmzip -l entry -x -d 'Work on this file of an archive'
complete -c pmzip -l size -x -d 'Give the size that a raw stream decodes to'
complete -c pmzip -l engine -xa 'optimized reference' -d 'Use this engine'
complete -c pmzip -s T -l threads -x -d 'Use this many threads'
complete -c pmzip -s M -l memlimit -x -d 'Limit memory'
complete -c pmzip -l memlimit-compress -x -d 'Limit memory for compression'
complete -c pmzip -l memlimit-decompress -x -d 'Limit memory for decompression'
complete -c pmzip -s q -l quiet -d 'Hide warnings and progress'
complete -c pmzip -s v -l verbose -d 'Report on each file'
complete -c pmzip -s Q -l no-warn -d 'Exit with 0 after a warning'
complete -c pmzip -l json -d 'Print lists as JSON'
complete -c pmzip -l list-codecs -d 'Show the levels, codecs and settings'
complete -c pmzip -l info-memory -d 'Show the memory limits and threads'
complete -c pmzip -s h -l help -d 'Show help'
complete -c pmzip -s V -l version -d 'Show the version'

complete -c unpmzip -w pmzip
complete -c pmzcat -w pmzip
