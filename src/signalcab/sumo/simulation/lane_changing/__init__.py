"""Which lane a driver wants, and how they get there."""
