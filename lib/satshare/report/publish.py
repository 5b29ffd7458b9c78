"""Putting files in place, all of them or none."""

import errno
import os
import shutil
import signal
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from satshare.report import Failure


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
        with _uninterrupted():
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
def _uninterrupted() -> Iterator[None]:
    """The swap takes a moment, and is better finished than stopped."""
    before = {number: signal.signal(number, signal.SIG_IGN) for number in (signal.SIGINT, signal.SIGTERM)}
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
