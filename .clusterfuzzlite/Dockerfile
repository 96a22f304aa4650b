# The untagged image is Ubuntu 20.04, whose xxHash is too old. project.yaml names the same release.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
  liblzma-dev libxxhash-dev libzip-dev ninja-build pkg-config
COPY . $SRC/pmzip
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/pmzip
