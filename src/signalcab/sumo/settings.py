"""Defaults and limits for SUMO input. A tick is a millisecond."""

TICKS_PER_SECOND = 1000

# In seconds; docs/sumo-results.md has the measurements that chose them.
LOST_TIME = 2.0
GREEN_MARGIN = 3.0
MAX_GREEN_TRIM = 3600

MAX_XML_BYTES = 2_000_000_000  # After unpacking.
MAX_TAG_BYTES = 16_000_000
MAX_XML_DEPTH = 32
MAX_EDGES = 2_000_000
MAX_PHASES = 10_000
MAX_VEHICLES = 2_000_000
MAX_SECONDS = 10**9
MAX_THREADS = 256
