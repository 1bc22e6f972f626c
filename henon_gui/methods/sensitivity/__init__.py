"""How the optimum answers to a change of one cost or one amount."""
