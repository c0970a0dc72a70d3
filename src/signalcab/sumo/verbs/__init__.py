"""What can be done with a scenario. Each is a function that returns an immutable result."""
