"""Exercises as a PDF to hand out, and their worked key as another."""

from henon_gui.export.worksheets.exercises import KINDS, Exercises
from henon_gui.export.worksheets.writing import write_exercises, write_key

__all__ = ["KINDS", "Exercises", "write_exercises", "write_key"]
