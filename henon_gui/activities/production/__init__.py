"""The Production workspace: sources with concave costs."""
