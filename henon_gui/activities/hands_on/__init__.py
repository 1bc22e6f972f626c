"""The Hands on workspace: what-if, and the machine with both stops pulled."""
