"""The workspaces that show walks: their list of activities, and their figures."""
