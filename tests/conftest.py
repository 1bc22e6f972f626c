import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest

from henon_gui.cli import main


@pytest.fixture(scope="session")
def qapp():
    from henon_gui.ui.application import application

    return application()


@pytest.fixture
def command(capsys):
    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as leaving:
            status = leaving.code
        return status, *capsys.readouterr()

    return run
