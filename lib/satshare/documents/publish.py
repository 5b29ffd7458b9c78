"""Putting files in place, all of them or none."""

import errno
import os
import shutil
import signal
import sys
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from satshare import Failure
from satshare.inputs import Refusal


def publish(files: dict[str, bytes], folder: Path) -> None:
    """Write the files beside their places, then swap them in. Figures of an earlier run are swapped out."""
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not by mkdtemp: on Windows, the files would keep that folder's private permissions.
        staging = folder / f".satshare-{uuid.uuid4().hex[:8]}"
        staging.mkdir()
    except OSError as error:
        raise Failure(_explained(target, error)) from None
    moves: list[tuple[Path, Path]] = []
    try:
        for number, (name, data) in enumerate(files.items()):
            target = folder / name
            (staging / f"new-{number}").write_bytes(data)
        with _alone(folder), _uninterrupted():
            subfolders = {(folder / name).parent for name in files} - {folder}
            figures = [
                old for sub in subfolders for kind in ("svg", "png") for old in sub.glob(f"figure-[0-9]*-*.{kind}")
            ]
            for number, target in enumerate(dict.fromkeys([*(folder / name for name in files), *figures])):
                if target.is_dir():
                    raise IsADirectoryError(errno.EISDIR, "a folder has this name")
                if target.exists():  # on Windows this fails if Word or Excel has the file open
                    _move(target, staging / f"old-{number}-{target.name}", moves)
            for number, name in enumerate(files):
                target = folder / name
                target.parent.mkdir(exist_ok=True)
                _move(staging / f"new-{number}", target, moves)
            moves.clear()
    except OSError as error:
        raise Failure(_explained(target, error)) from None
    finally:
        with _uninterrupted():
            _undo(moves, staging)


def _move(source: Path, destination: Path, moves: list[tuple[Path, Path]]) -> None:
    os.replace(source, destination)
    moves.append((source, destination))


def _undo(moves: list[tuple[Path, Path]], staging: Path) -> None:
    try:
        for source, destination in reversed(moves):
            os.replace(destination, source)
    except OSError as error:
        raise Failure(
            f"The earlier report could not be put back ({error.strerror}); its files are in {staging}"
        ) from None
    shutil.rmtree(staging, ignore_errors=True)


@contextmanager
def _alone(folder: Path) -> Iterator[None]:
    """Two runs into one folder swap in turn, so that it never holds files of both."""
    if sys.platform == "win32":  # there the lock's file goes when it is released
        from filelock import FileLock

        with FileLock(folder / ".satshare.lock"):
            yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network drives have no locks
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """The swap takes a moment, and is better finished than stopped."""
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, signal.SIG_IGN) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _explained(path: Path, error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        advice = "the disk is full; free some space"
    elif isinstance(error, PermissionError):
        advice = "it is read-only, or open in Word or Excel; close it"
    else:
        advice = f"{error.strerror}; choose another folder with --out"
    return f"{path} could not be written: {advice}, and run again. Any earlier report is unchanged."


def write_new(path: Path, data: bytes) -> None:
    """A file that a user will edit, which therefore never replaces one."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(data)
    except OSError as error:
        if path.exists() and isinstance(error, FileExistsError):
            raise Refusal(f"{path}: exists already; choose a new name") from None
        raise Failure(f"{path} could not be written: {error.strerror}") from None
