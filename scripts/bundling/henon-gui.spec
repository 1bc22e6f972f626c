# PyInstaller's recipe, run by scripts/bundle.py: two programs that share one folder of libraries.
import sys
from importlib.metadata import distribution
from pathlib import Path

from PyInstaller.utils.hooks import copy_metadata
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

sys.path.insert(0, SPECPATH)
from contents import EXCLUDED_MODULES, SYSTEM_LIBRARIES, is_wanted
from notices import write_notices

project = distribution("henon-gui")
files = [file for file in project.files if file.parts[0] == "henon_gui"]
work = Path(workpath)


def placed(files):
    return [(str(file.locate()), str(file.parent)) for file in files]


def icon():
    """PyInstaller turns this into an .ico or an .icns."""
    image = QImage(1024, 1024, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(project.locate_file("henon_gui/assets/icon.svg"))).render(painter)
    image.save(str(work / "icon.png"))
    return str(work / "icon.png")


def windows_version(name):
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, project.version.split(".")[:3]), 0)
    texts = {
        "FileDescription": "henon-gui",
        "FileVersion": project.version,
        "OriginalFilename": f"{name}.exe",
        "ProductName": "henon-gui",
        "ProductVersion": project.version,
    }
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in texts.items()])
    english = info.VarStruct("Translation", [0x0409, 0x04B0])
    parts = [info.StringFileInfo([table]), info.VarFileInfo([english])]
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), parts)


found = Analysis(
    [str(Path(SPECPATH, "start.py"))],
    # Many modules are imported by name, where PyInstaller cannot see it.
    hiddenimports=[
        ".".join(file.with_suffix("").parts).removesuffix(".__init__")
        for file in files
        if file.suffix == ".py" and file.stem != "__main__"
    ],
    binaries=placed(file for file in files if file.name in ("kernel.so.1", "kernel.dll")),
    datas=placed(file for file in files if file.parts[1] == "assets") + copy_metadata("henon-gui"),
    excludes=EXCLUDED_MODULES,
)
if sys.platform == "linux":
    found.exclude_system_libraries(SYSTEM_LIBRARIES)
contents = [entry for entry in found.binaries + found.datas if is_wanted(entry[0])]
# A link to a library that was left out must go with it.
kept = {Path(name).name for name, _, kind in contents if kind != "SYMLINK"}
contents = [x for x in contents if x[2] != "SYMLINK" or "/" in x[0] or Path(x[1]).name in kept]

taken = [*contents, *found.pure, *found.scripts]
write_notices(work / "licences", (path for _, path, kind in taken if path and kind != "SYMLINK"))
contents += Tree(str(work / "licences"), prefix="licences")

modules = PYZ(found.pure)
picture = None if sys.platform == "linux" else icon()
programs = [
    EXE(
        modules,
        found.scripts,
        exclude_binaries=True,
        name=name,
        console=name == "henon-gui",
        icon=picture,
        version=windows_version(name) if sys.platform == "win32" else None,
    )
    for name in ("henon-gui", "henon-gui-window")
]
folder = COLLECT(*programs, contents, name="henon-gui")

if sys.platform == "darwin":
    endings = "json csv tsv txt xlsx xlsm xls ods npy dat mod min edges edgelist lp".split()
    problems = {
        "CFBundleTypeName": "Transportation problem",
        "CFBundleTypeExtensions": endings,
        "CFBundleTypeRole": "Editor",
        # Offered under Open With, without taking workbooks from Excel.
        "LSHandlerRank": "Alternate",
    }
    BUNDLE(
        folder,
        name="henon-gui.app",
        icon=picture,
        bundle_identifier="henon-gui",
        version=project.version,
        info_plist={
            "CFBundleDocumentTypes": [problems],
            "CFBundleExecutable": "henon-gui-window",
            "CFBundleVersion": project.version,
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
        },
    )
