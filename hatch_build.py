"""Compiles the machine's kernel into the package. Without a compiler, the build goes on."""

import os
import shutil
import sys
import sysconfig
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCE = Path("henon_gui", "methods", "machine", "kernel.c")
# Named .so, it would pass for a Python extension.
LIBRARY = SOURCE.with_name("kernel.dll" if os.name == "nt" else "kernel.so.1")


def compile_kernel(root: Path) -> None:
    """Use the compiler that built Python, or the one in CC."""
    import setuptools  # noqa: F401  (It provides distutils.)

    # isort: split
    from distutils.ccompiler import new_compiler
    from distutils.sysconfig import customize_compiler

    compiler = new_compiler()
    customize_compiler(compiler)
    flags = ["/O2"] if compiler.compiler_type == "msvc" else ["-O3", "-std=c99", "-g0"]
    with TemporaryDirectory() as folder:
        objects = compiler.compile([str(root / SOURCE)], folder, extra_postargs=flags)
        # Microsoft's linker leaves a .lib and an .exp beside the library.
        compiler.link_shared_object(objects, LIBRARY.name, folder, build_temp=folder)
        shutil.copy(Path(folder, LIBRARY.name), root / LIBRARY)


class KernelHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        (root / LIBRARY).unlink(missing_ok=True)
        try:
            compile_kernel(root)
        except Exception as error:  # Each compiler fails in a way of its own.
            if os.environ.get("HENON_GUI_ENGINE") == "compiled":
                raise
            print(f"The kernel was not compiled, so Python will solve: {error}", file=sys.stderr)
            return
        # The library uses nothing of Python's, so one wheel serves every version.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
        build_data["artifacts"].append(f"/{LIBRARY.as_posix()}")
