"""Many vehicles: what they do to each other, and the rounds of routing."""
