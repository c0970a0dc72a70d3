"""Following, moving, departing and stopping."""
