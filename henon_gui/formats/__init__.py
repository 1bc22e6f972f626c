"""Reading and writing problems: bytes, then a grid of cells, then a layout, then a problem."""
