"""Everything that the user can do, as one table."""
