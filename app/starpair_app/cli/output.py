"""What the commands print."""

import json
import re
import sys
from typing import Any

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
json_was_printed = False


def print_json(content: Any) -> None:
    """One JSON object, in ASCII so that any pipe can take it."""
    global json_was_printed
    print(json.dumps(content, indent=2, allow_nan=False))
    json_was_printed = True


def print_text(text: str, *, fault: bool = False) -> None:
    """Text that may quote a user's file, whose control characters must not reach the terminal."""
    print(_CONTROL.sub("\N{REPLACEMENT CHARACTER}", text), file=sys.stderr if fault else sys.stdout)
