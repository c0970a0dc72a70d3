"""The traffic lights as they run: their detectors, and a controller of each kind."""
