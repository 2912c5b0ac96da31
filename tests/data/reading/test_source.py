import bz2
import io

import pytest

from ordlib.checks import InputError
from ordlib.data.reading import read_series
from tests.data.reading.known_bars import read

TEXT = b"Close\n11.5\n12.5\n"


def test_path_and_file_that_was_already_read(tmp_path):
    path = tmp_path / "prices.xlsx"  # The name is no evidence.
    path.write_bytes(TEXT)
    with path.open("rb") as file:
        file.read()
        for source in (path, str(path), file):
            assert list(read_series(source)[0].values) == [11.5, 12.5]


def test_pipe_that_gives_a_byte_at_a_time():
    class Pipe:
        left = io.BytesIO(TEXT)

        def read(self, size):
            return self.left.read(1)

    assert list(read_series(Pipe())[0].values) == [11.5, 12.5]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"\x89PNG\r\n\x1a\n" + bytes(50), "a picture"),
        (b"\xff\xd8\xff\xe0" + bytes(50), "a picture"),
        (b"%PDF-1.7\n1 0 obj\n", "a PDF"),
        (b"\n<!DOCTYPE html>\n<title>\n404\n</title>", "a web page"),
        ("<html><body>429</body></html>".encode("utf-16"), "a web page"),
        (b'{\n"error": 429\n}', "JSON"),
        (b"\xd0\xcf\x11\xe0" + bytes(50), "Office"),
        (bz2.compress(TEXT), "unpack"),
        (bytes(range(256)) * 4, "not text"),
        (b"Date,Close\n", "no column of numbers"),
        (b"Date,Close\n2024-01-02,null\n", "no column of numbers"),
        (b"404 Not Found", "no column of numbers"),
        (b"404: Not Found", "no column of numbers"),
        (b"Dear all,\nwe met 3 times in 2024, and\nit was fine.\n", "no column of numbers"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_gets_one_sentence(content, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read(content)
    assert str(refusal.value).count(".") == 1


def test_sources_that_cannot_be_read(tmp_path):
    closed = io.BytesIO(TEXT)
    closed.close()
    cases = [
        (tmp_path / "absent.csv", "No such file"),
        (tmp_path, "cannot be read"),
        ("a\0b", "cannot be read"),
        (closed, "closed file"),
        (io.StringIO("1\n2\n"), "binary mode"),
        (TEXT, "a path, a binary file or"),
    ]
    for source, cause in cases:
        with pytest.raises(InputError, match=cause):
            read_series(source)


@pytest.mark.parametrize("options", [{"column": 1}, {"kind": "returns"}])
def test_bad_options(options):
    with pytest.raises(InputError, match="must be"):
        read(TEXT, **options)
