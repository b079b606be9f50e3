"""Where Starpair keeps the user's things, and how it writes any file."""

import contextlib
import os
import stat
from pathlib import Path

from starpair.errors import StarpairError


def user_folder() -> Path:
    """The folder for settings, recovered work, logs and newer tables: `STARPAIR_HOME`, else the platform's own."""
    if chosen := os.environ.get("STARPAIR_HOME"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_data_path("starpair", appauthor=False)


def write_atomically(path: Path, content: bytes) -> None:
    """Replace the file whole or not at all, so that a crash or a full disk leaves the old one."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".{target.name}.{os.urandom(4).hex()}.tmp")
    try:
        mode = stat.S_IMODE(target.stat().st_mode) if target.exists() else None
        # Renaming would go through a read-only file, which was made so for a reason.
        if mode is not None and not (mode & 0o222 and os.access(target, os.W_OK)):
            raise StarpairError(f"{path}: cannot be written: the file is read-only")
        if mode is not None and not target.is_file():
            raise StarpairError(f"{path}: cannot be written: it is not an ordinary file")
        with scratch.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            scratch.chmod(mode)
        scratch.replace(target)
    except OSError as error:
        with contextlib.suppress(OSError):
            scratch.unlink()
        raise StarpairError(f"{path}: cannot be written: {error.strerror or error}") from None
