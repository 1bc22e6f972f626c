"""Each activity tells a run as slides."""
