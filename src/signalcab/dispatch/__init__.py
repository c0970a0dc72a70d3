"""A dispatcher's questions, for any map on which leaving later never means arriving sooner."""
