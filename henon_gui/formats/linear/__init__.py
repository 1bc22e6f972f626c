"""Linear programmes, and the transportation problems and networks that they state."""
