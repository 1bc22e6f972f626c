"""AMPL and GMPL files."""
