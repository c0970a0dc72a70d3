"""The grid city: its rules, its text format and seeded families of inputs."""
