"""Ways to show an itinerary. They see plain geometry, never a parser or the search."""
