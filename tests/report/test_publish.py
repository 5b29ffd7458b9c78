import errno
import os
import threading
from pathlib import Path

import pytest

from satshare import Failure
from satshare.documents.publish import publish

OLD = {"a.html": b"old", "a.docx": b"old", "a-figures/figure-1-x.png": b"old", "a-figures/mine.png": b"mine"}
NEW = {"a.html": b"new", "a.docx": b"new", "a.json": b"new", "a-figures/figure-1-y.png": b"new"}


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def folder(tmp_path):
    publish(OLD, tmp_path)
    return tmp_path


def test_old_figures_go_and_the_users_files_stay(folder):
    publish(NEW, folder)
    assert contents(folder) == NEW | {"a-figures/mine.png": b"mine"}


@pytest.mark.parametrize("failing_move", range(7))
def test_a_file_open_in_word_keeps_the_whole_earlier_report(folder, monkeypatch, failing_move):
    moves, replace = iter(range(99)), os.replace

    def locked(source, target):
        if next(moves) == failing_move:
            raise PermissionError(errno.EACCES, "in use")
        replace(source, target)

    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(Failure, match="open in Word"):
        publish(NEW, folder)
    assert contents(folder) == OLD


@pytest.mark.parametrize(
    ("error", "raised"), [(OSError(errno.ENOSPC, "full"), Failure), (KeyboardInterrupt(), KeyboardInterrupt)]
)
def test_a_full_disk_or_an_interrupt_keeps_it_too(folder, monkeypatch, error, raised):
    def half_written(path, data):
        path.touch()
        raise error

    monkeypatch.setattr(Path, "write_bytes", half_written)
    with pytest.raises(raised, match="disk is full" if raised is Failure else None):
        publish(NEW, folder)
    assert contents(folder) == OLD


def test_two_runs_into_one_folder_swap_in_turn(folder, monkeypatch):
    """The second starts while the first is half-way through its swap."""
    later, replace = dict.fromkeys(NEW, b"later"), os.replace
    second = threading.Thread(target=publish, args=(later, folder))

    def overtaken(source, target):
        replace(source, target)
        if target.name == "a.html" and second.ident is None:
            second.start()
            second.join(0.3)

    monkeypatch.setattr(os, "replace", overtaken)
    publish(NEW, folder)
    second.join()
    assert contents(folder) == later | {"a-figures/mine.png": b"mine"}
