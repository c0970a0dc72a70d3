"""The taxi problem as online judges import it."""

from typing import Literal

JudgeName = Literal["luogu", "hydro", "hustoj", "kattis"]

# The contest's own limits are not public. These leave the model solutions room on a slow judge.
USUAL_SECONDS = 2
USUAL_MEGABYTES = 256
