"""The machine's run, with the Monge sequence and the greedy fill beside it."""
