"""Sizes past which input is refused. docs/limits.md explains them."""

SIDE = 2_000
FILE_BYTES = 100_000_000
DIGITS = 400
COMMON_DENOMINATOR_DIGITS = 1_200
JSON_DEPTH = 32
CYCLES = 1_000_000
MONGE_CELLS = 40_000
