"""Traffic assignment: routes for many vehicles that allow for each other."""
