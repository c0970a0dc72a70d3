"""One vehicle: its graph, its legs and its itinerary."""
