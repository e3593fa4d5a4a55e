"""Write a file whole or not at all."""

import os
import shutil
from pathlib import Path

from seriatim._errors import InputError

_NOT_IN_WINDOWS_NAMES = '<>:"|?*'


def check_writable(path: str) -> None:
    """Fail now, and not after the work is done."""
    try:
        cause = _obstacle(path)
    except OSError as error:
        cause = error.strerror or str(error)
    if cause:
        raise InputError(f"{path}: cannot be written: {cause}")


def _obstacle(path: str) -> str | None:
    target = Path(os.path.realpath(path))
    if target.is_dir():
        return "it is a folder"
    if _is_stream(path):
        return None
    if not target.parent.is_dir():
        return "its folder does not exist"
    if os.name == "nt" and (forbidden := set(target.name) & set(_NOT_IN_WINDOWS_NAMES)):
        return f"Windows allows no {min(forbidden)} in a name"
    if not target.exists():
        return _trial(target)
    if _is_read_only(target):
        return "it is read-only"
    if cause := _trial(_draft(target)):
        return cause
    try:
        target.rename(target)  # changes nothing, but Windows refuses it while the file is open
    except PermissionError:
        return "it cannot be replaced; if it is open in Excel or another program, close it"
    return None


def _trial(new: Path) -> str | None:
    """Only trying tells what a file system allows. Windows ignores a folder's read-only mark."""
    try:
        new.touch(exist_ok=False)
    except PermissionError:
        return "its folder is read-only"
    new.unlink()
    return None


def _is_read_only(path: Path) -> bool:
    """The mode counts too, since the superuser has access to everything."""
    return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))


def _is_stream(path: str) -> bool:
    """A pipe or a device."""
    return os.path.exists(path) and not os.path.isfile(path)


def _draft(target: Path) -> Path:
    return target.with_name(f".seriatim-{os.urandom(6).hex()}.tmp")


def write_whole(path: str, content: bytes) -> None:
    check_writable(path)
    target = Path(os.path.realpath(path))
    draft = _draft(target)
    try:
        if _is_stream(path):
            Path(path).write_bytes(content)
            return
        try:
            draft.write_bytes(content)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None
