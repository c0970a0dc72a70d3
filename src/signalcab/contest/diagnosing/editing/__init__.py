"""Guesses at edits that would mend a source. An edit proves nothing until it has been run."""
