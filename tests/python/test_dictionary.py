"""Messages, and frames that name a dictionary."""

import io
import pickle

import pytest

import pmzip
from pmzip import reference
from samples import LINES, SAMPLE, TEXT, fails_with

DICTIONARY = pmzip.Dictionary(SAMPLE, "ppmii")


@pytest.mark.parametrize("codec", [None, "ppmii:order=3"])
def test_messages_are_those_of_the_reference(codec):
    dictionary = pmzip.Dictionary(bytearray(SAMPLE), codec)
    message = dictionary.compress(LINES[0])
    assert len(message) < len(LINES[0]) / 2
    assert message == reference.Dictionary(SAMPLE, codec).compress(LINES[0])
    assert dictionary.decompress(dictionary.compress(b"")) == b""
    assert pickle.loads(pickle.dumps(dictionary)).decompress(message, len(LINES[0])) == LINES[0]
    with fails_with("too_large"):
        dictionary.decompress(message, max_size=len(LINES[0]) - 1)


def test_what_cannot_be_a_dictionary():
    with fails_with("bad_codec"):
        pmzip.Dictionary(SAMPLE, "lzw")
    with fails_with("too_large"):
        pmzip.Dictionary(bytes((64 << 20) + 1))
    with pytest.raises(TypeError):
        pmzip.compress(TEXT, dictionary="a/path")


@pytest.mark.parametrize(
    "options", [{"dictionary": DICTIONARY}, {"dictionary": SAMPLE, "preset": 1},
                {"dictionary": DICTIONARY, "codec": "ppmii:order=2"}])
def test_a_frame_needs_its_dictionary(options):
    frame = pmzip.compress(TEXT, block_size=3000, threads=2, **options)
    assert frame == reference.compress(TEXT, block_size=3000, **options)
    for read in [pmzip.decompress, reference.decompress,
                 lambda data, **given: pmzip.Decompressor(**given).decompress(data),
                 lambda data, **given: pmzip.open(io.BytesIO(data), **given).read()]:
        assert read(frame, dictionary=options["dictionary"]) == TEXT
        with fails_with("missing_dictionary"):
            read(frame)
        with fails_with("wrong_dictionary"):
            read(frame, dictionary=SAMPLE[1:])


def test_a_file_with_a_dictionary_seeks():
    with pmzip.open("a", "w", dictionary=DICTIONARY, block_size=200) as file:
        file.write(TEXT)
    with pmzip.open("a", dictionary=DICTIONARY) as file:
        for offset in (3000, 190, 1000):
            file.seek(offset)
            assert file.read(50) == TEXT[offset:offset + 50]
