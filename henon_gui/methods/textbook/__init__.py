"""The methods of a first course: three starting rules, and MODI."""
