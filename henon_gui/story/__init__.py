"""What is said about each step: sentences and pseudocode."""
