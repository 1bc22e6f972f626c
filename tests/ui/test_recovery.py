"""Unsaved work is kept without waiting for the disk, and is always offered again."""

import os
import threading

import pytest

from henon_gui.editing.draft import Draft
from henon_gui.editing.recovery import recovered_draft, recovery_bytes

LOST = Draft.blank().typed({(1, 1): "77"})


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "settings" / "unsaved").mkdir(parents=True)
    return tmp_path / "settings" / "unsaved"


class SlowDisk:
    """No write ends until it is released."""

    def __init__(self):
        self.released, self.begun, self.ended = threading.Event(), 0, 0

    def fsync(self, file):
        self.begun += 1
        self.released.wait(60)
        self.ended += 1


@pytest.mark.parametrize("closes", [False, True])
def test_a_slow_disk_stalls_neither_editing_nor_closing(user, qtbot, monkeypatch, tmp_path, closes):
    disk, folder = SlowDisk(), tmp_path / "settings" / "unsaved"
    monkeypatch.setattr(os, "fsync", disk.fsync)
    user.press("Ctrl+T")
    user.type("91\n")
    qtbot.waitUntil(lambda: disk.begun == 1)
    user.type("92\n93\n")
    if closes:
        user.answer("Discard")
        assert user.window.close()
    assert (disk.begun, disk.ended) == (1, 0)
    disk.released.set()
    if closes:
        qtbot.waitUntil(lambda: not list(folder.iterdir()))
    else:
        user.wait()
        (copy,) = folder.glob("*.json")
        assert recovered_draft(copy.read_bytes()) == user.window.documents.document.draft
    assert disk.begun == (1 if closes else 2)


@pytest.mark.parametrize(
    ("lock", "told"),
    [("", "last time"), ("\0\0\0", "last time"), ("1\npython\nelsewhere\nid\nboot\n", "another")],
)
def test_a_lock_that_proves_nothing_hides_nothing(sit_down, folder, lock, told):
    (folder / "lost.json").write_bytes(recovery_bytes(LOST))
    (folder / "lost.lock").write_text(lock)
    user = sit_down()
    user.window.opener.offer_recovery()
    assert told in user.window.documents.banner.message.text()
    user.click(user.window.documents.banner.offers[0])
    user.wait()
    assert user.window.documents.document.draft == LOST
    assert not list(folder.glob("lost.*"))
    assert sit_down().window.recovery.abandoned_work() == []


def test_recovery_is_offered_beside_a_note(sit_down, folder, tmp_path):
    (folder / "lost.json").write_bytes(recovery_bytes(LOST))
    (tmp_path / "t.csv").write_text(",X,Y,Supply\nA,1,,3\nB,2,5,4\nDemand,4,3\n")
    user = sit_down()
    banner = user.window.documents.banner
    user.window.opener.open_file(tmp_path / "t.csv")
    user.wait()
    assert [x.text() for x in banner.offers] == ["Recover", "Discard", "Show the cells…"]
    assert "Empty cost cells" in banner.message.text()
    user.click(banner.offers[1])
    assert banner.message.text().startswith("Empty cost cells")
    assert not (folder / "lost.json").exists()


def test_recovery_is_offered_after_a_doubtful_file_is_declined(sit_down, folder, tmp_path):
    (folder / "lost.json").write_bytes(recovery_bytes(LOST))
    (tmp_path / "t.csv").write_text("Profits\n,X,Y,Supply\nA,1,2,3\nB,2,5,4\nDemand,4,3\n")
    user = sit_down()
    user.when_asked(lambda preview: preview.reject())
    user.window.opener.open_file(tmp_path / "t.csv")
    user.wait()
    assert "unsaved work" in user.window.documents.banner.message.text()
