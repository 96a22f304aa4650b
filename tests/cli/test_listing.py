"""--list, as a table and as JSON."""

import json
import os

from program import TEXT, listed, noise, output, pack, prose, run, write


def rows(*arguments):
    return [line.split() for line in output("-l", *arguments).decode().splitlines()]


def test_the_table():
    one, two = pack(TEXT, "-m", "lzw:code=flat", "--block-size=1000"), pack(b"") + pack(b"", "-1")
    head, first, second, total = rows(write("a", one), write("b", two))
    assert head == "Frames Blocks Compressed Uncompressed Ratio Memory Codec Name".split()
    assert first[:5] == ["1", "3", str(len(one)), "3000", f"{len(one) / 3000:.3f}"]
    assert first[5].endswith("iB") and first[6:] == ["lzw:code=flat", "a"]
    assert second[:5] + second[6:] == ["2", "0", str(len(two)), "0", "---", "mixed", "b"]
    assert total[:4] == ["3", "3", str(len(one + two)), "3000"] and total[-2:] == ["(2", "files)"]


def test_blocks_can_be_found_from_the_list():
    data = noise(1000)
    frame = pack(TEXT[:1000] + data, "--block-size=1000")
    coded, stored = listed("-v", write("a", frame))[0]["block_list"]
    assert (coded["stored"], stored["stored"], stored["text_offset"]) == (False, True, 1000)
    assert frame[stored["offset"]:][:1000] == data
    assert rows("-v", "a")[-1] == [
        "2", "1000", "1000", "stored", str(stored["offset"]), "1000", stored["xxh3"],
    ]


def test_json_is_the_same_from_a_file_and_a_pipe():
    frame = pack(prose(300_000), "-1", "--block-size=200000") + pack(TEXT, "-1", "--block-size=50")
    [file], [pipe] = listed(write("a", frame)), listed(data=frame)
    assert {**pipe, "name": "a"} == file
    assert (file["frames"], file["blocks"], file["block_size"]) == (2, 62, 200_000)
    assert (file["compressed_size"], file["uncompressed_size"]) == (len(frame), 303_000)
    assert file["ratio"] == len(frame) / 303_000


def test_json_stays_valid_with_bad_files_and_bad_names():
    odd = b'"\x1b\xff\n'
    write(os.fsdecode(odd), pack(b""))
    write("é", pack())
    result = run("-l", "--json", "missing", odd, "é", status=1, says="missing: cannot open")
    document = json.loads(result.stdout.decode("ascii"))
    missing, strange, plain = document["files"]
    assert "No such file" in missing["error"]
    assert (strange["name"], bytes.fromhex(strange["name_hex"])) == ('"\x1b\ufffd\n', odd)
    assert strange["ratio"] is None
    assert plain["name"] == "é" and "name_hex" not in plain
    assert (document["total"]["frames"], document["total"]["uncompressed_size"]) == (2, 3000)


def test_a_cut_inside_a_payload_is_noticed():
    frame = pack()[:-100]
    run("-l", write("a", frame), status=1, says="truncated")
    run("-l", data=frame, status=1, says="truncated")
