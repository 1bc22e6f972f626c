"""Builds the sdist, and from it a portable wheel for this system: python3 scripts/build_wheel.py.

The wheel is installed and tried. The last line printed is its path.
"""

import os
import shutil
import sys
from pathlib import Path

from environment import ROOT, fresh_environment, install, run_step
from smoke_test import smoke_test

_WORK = ROOT / "build" / "wheel"
_DIST = ROOT / "dist"
# Left alone, the kernel would suit only this Mac's processor and version.
_ANY_MAC = {
    "ARCHFLAGS": "-arch arm64 -arch x86_64",
    "MACOSX_DEPLOYMENT_TARGET": "11.0",
    "_PYTHON_HOST_PLATFORM": "macosx-11.0-universal2",
}


def build() -> Path:
    tools = ["auditwheel", "patchelf"] if sys.platform == "linux" else []
    python = fresh_environment(_WORK, "build", *tools)
    made = _WORK / "made"
    settings = _ANY_MAC if sys.platform == "darwin" else {}
    run_step(python, "-m", "build", "--outdir", made, ROOT, settings=settings)
    (wheel,) = made.glob("*.whl")
    if sys.platform == "linux":
        # auditwheel finds the oldest glibc that the kernel runs on, and says so in the tag.
        path = {"PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}"}
        run_step(python, "-m", "auditwheel", "repair", "--wheel-dir", made, wheel, settings=path)
        wheel.unlink()
        (wheel,) = made.glob("*.whl")
    install(python, str(wheel))
    smoke_test(python.with_name(f"henon-gui{python.suffix}"))
    shutil.copytree(made, _DIST, dirs_exist_ok=True)
    return _DIST / wheel.name


if __name__ == "__main__":
    print(build())
