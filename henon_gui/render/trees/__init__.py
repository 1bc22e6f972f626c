"""The machine's moving and fixed trees."""
