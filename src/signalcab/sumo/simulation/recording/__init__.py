"""What a run notes for its results and for its router."""
