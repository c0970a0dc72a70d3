"""Finds an input on which a solution fails, makes it small, and names the mistake."""
