"""Problems, exact numbers, runs, and solutions with their proofs."""
