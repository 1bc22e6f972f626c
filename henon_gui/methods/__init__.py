"""The papers' algorithms, each recorded as a run of steps."""
