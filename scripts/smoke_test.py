"""Tries an installed or bundled command: python3 scripts/smoke_test.py PROGRAM.

Each trial needs a library or an asset that packaging could lose.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

_TABLE = ",North,East,Supply\nMill,4,6,3\nDock,5,3,5\nDemand,4,4,\n"
_LEAST_COST = 29
_SIGNATURES = {
    "png": b"\x89PNG",
    "svg": b"<svg",
    "pdf": b"%PDF",
    "gif": b"GIF89a",
    "html": b"<script",
    "xlsx": b"xl/workbook.xml",
}
# Windows cannot start a program without these.
_INHERITED = ("SYSTEMROOT", "TEMP", "TMP", "USERPROFILE")


def smoke_test(program: Path) -> None:
    """Exit with a message at the first fault. The program sees no PATH, and so no Python."""
    environment = {name: os.environ[name] for name in _INHERITED if name in os.environ}
    with TemporaryDirectory() as name:
        folder = Path(name)

        def output(*words: str) -> str:
            done = subprocess.run(
                [program, *words], cwd=folder, env=environment, capture_output=True, timeout=300
            )
            errors = done.stderr.decode(errors="replace")
            _require(done.returncode == 0, f"`{' '.join(words)}` failed:\n{errors}")
            return done.stdout.decode(errors="replace")

        _require("Engine: compiled" in output("--version"), "the kernel is not in use.")
        (folder / "mills.csv").write_text(_TABLE, "utf-8")
        value = json.loads(output("solve", "mills.csv", "--json"))["value"]
        _require(str(value) == str(_LEAST_COST), f"the least cost came out as {value}.")
        for ending, signature in _SIGNATURES.items():
            steps = ["--steps", "0-1"] if ending == "gif" else []
            output("export", "mills.csv", "-o", f"out.{ending}", *steps)
            _require(signature in (folder / f"out.{ending}").read_bytes(), f"bad .{ending} file.")
        output("solve", "out.xlsx")
        output("export", "--example", "ring-road", "-o", "network.png")


def _require(holds: bool, fault: str) -> None:
    if not holds:
        sys.exit(f"The smoke test failed: {fault}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    smoke_test(Path(sys.argv[1]).absolute())
