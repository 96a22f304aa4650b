#!/usr/bin/env bash
# A compiler launcher that copies the object of the same name from the build in PMZIP_BUILD_DIR, and
# compiles only if there is none.
previous=
for word in "$@"; do
  if [[ $previous == -o && -f $PMZIP_BUILD_DIR/$word ]]; then
    exec cp "$PMZIP_BUILD_DIR/$word" "$word"
  fi
  previous=$word
done
exec "$@"
