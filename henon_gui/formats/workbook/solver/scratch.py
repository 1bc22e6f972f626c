"""Removes the cells that Solver's web add-in leaves in the far corner of a sheet.

They repeat its settings, and would make the sheet's rectangle too large to hold.
"""

import io
import re
from zipfile import ZipFile

_SCRATCH = re.compile(
    rb'<c r="XFD1048[0-9]{3}"[^<>]{0,200}><f[^<>]{0,200}>[^<>]{0,50}solver_[^<>]{0,50}</f>'
    rb"(?:<v>[^<>]{0,200}</v>|<v/>)?</c>"
)


def without_scratch_cells(archive: ZipFile) -> bytes | None:
    """Return a copy of an xlsx workbook without them, or None if it has none."""
    sheets = {name for name in archive.namelist() if name.startswith("xl/worksheets/")}
    if not any(_SCRATCH.search(archive.read(name)) for name in sheets):
        return None
    output = io.BytesIO()
    with ZipFile(output, "w") as copy:
        for name in archive.namelist():
            part = archive.read(name)
            copy.writestr(name, _SCRATCH.sub(b"", part) if name in sheets else part)
    return output.getvalue()
