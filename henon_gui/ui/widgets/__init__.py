"""The bars and controls around the figures."""
