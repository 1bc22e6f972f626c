"""Tables: with their numbers, or from afar."""
