"""The Sequences workspace: when greedy is right, and what a sequence is good for."""
