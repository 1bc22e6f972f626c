"""The machine as a shaded model in parallel projection."""
