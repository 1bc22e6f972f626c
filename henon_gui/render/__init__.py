"""Pictures: each is a function of a frame, drawn with QPainter."""
