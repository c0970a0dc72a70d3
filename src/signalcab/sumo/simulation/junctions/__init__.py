"""Who may enter a junction, and who waits for whom in it."""
