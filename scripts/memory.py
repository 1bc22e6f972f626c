"""The peak memory of this process, for the benchmarks. Windows does not offer it."""

import sys


def peak_megabytes() -> float:
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def peak_memory() -> str:
    return "not measured" if sys.platform == "win32" else f"{peak_megabytes():.0f} MB"
