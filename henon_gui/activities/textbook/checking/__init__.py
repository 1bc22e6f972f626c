"""Check my work: a student's own plan, or their total for a starting rule."""
