"""The Networks workspace: flows in general networks without capacities."""
