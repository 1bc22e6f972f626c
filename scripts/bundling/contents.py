"""Which of the modules and files that PyInstaller finds stay out of the bundle."""

import re

EXCLUDED_MODULES = [
    *("PySide6.QtDBus", "PySide6.QtNetwork", "PySide6.QtTest", "PySide6.QtUiTools"),
    *("pyqtgraph.examples", "pyqtgraph.jupyter", "pyqtgraph.opengl"),
    *("PIL._avif", "PIL._imagingcms", "PIL._imagingft", "PIL._imagingtk", "PIL._webp"),
    *("_distutils_hack", "pip", "pkg_resources", "setuptools", "tkinter"),
    # Nothing here uses the network or a prompt, and readline is under the GPL.
    *("_hashlib", "_ssl", "ssl", "curses", "readline"),
]
# pyqtgraph imports the OpenGL modules, although it draws without them.
_QT_LIBRARIES = re.compile(r"Core|Gui|Widgets|Svg|OpenGL\w*|DBus|XcbQpa|WaylandClient")
_QT_PLUGINS = re.compile(
    r"platforms/(lib)?q(windows|cocoa|xcb|wayland|wayland-generic|offscreen)\."
    r"|platformthemes/libqxdgdesktopportal"
    r"|platforminputcontexts/lib(compose|ibus)"
    r"|wayland-shell-integration/libxdg-shell|wayland-decoration-client/"
    r"|(iconengines|imageformats)/(lib)?qsvg"
)
_UNUSED = re.compile(r"/translations/|opengl32sw\.dll|direct_url\.json")

# Linux desktops have the rest, and their own copies match their fonts and drivers.
SYSTEM_LIBRARIES = [
    *("libbz2*", "libffi*", "liblzma*", "libmpdec*"),
    *(f"libxcb-{name}.*" for name in ("cursor", "icccm", "image", "keysyms", "render-util")),
    *("libxcb-shape.*", "libxcb-util.*"),
]


def is_wanted(destination: str) -> bool:
    path = destination.replace("\\", "/")
    if path.startswith("PySide6/") and "/plugins/" in path:
        return bool(_QT_PLUGINS.match(path.partition("/plugins/")[2]))
    library = re.search(r"(?:^|/)(?:lib)?Qt6?([A-Z]\w+)", path)
    if library and not _QT_LIBRARIES.fullmatch(library[1]):
        return False
    return not _UNUSED.search(path)
