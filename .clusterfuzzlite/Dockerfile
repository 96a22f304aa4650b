FROM gcr.io/oss-fuzz-base/base-builder
RUN apt-get update && apt-get install -y --no-install-recommends libxxhash-dev ninja-build pkg-config zip
COPY . $SRC/pmzip
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/pmzip
