"""Reading users' text files, whichever program saved them."""

import codecs
from pathlib import Path

from starpair.errors import InputError

LARGEST_FILE_BYTES = 20_000_000


def read_limited(path: Path) -> bytes:
    """The file's content, unless it is far larger than any campaign."""
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror or error}") from None
    if len(content) > LARGEST_FILE_BYTES:
        raise InputError(f"{path}: is larger than the limit of {LARGEST_FILE_BYTES // 1_000_000} MB")
    return content


def decode_text(content: bytes, name: object) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends made `\\n`. `name` is for the message."""
    head = content[:400]
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif head.count(0) > len(head) / 4:
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    raise InputError(f"{name}: is not a text file")
