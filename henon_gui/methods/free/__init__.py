"""Free release: both stops are pulled, and the rods settle in a viscous fluid."""
