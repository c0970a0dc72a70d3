"""How different two colours look, to readers with and without colour blindness."""

from math import dist

AMBER = (255, 176, 0)
# On linear RGB, from Machado, Oliveira and Fernandes (2009), at full severity.
_VISIONS = {
    "normal": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.28, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
# From linear RGB to XYZ, as shares of white.
_XYZ = [[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]]


def least_difference(colour, others):
    """The least CIELAB distance to any of the others, in any vision. About 2 is just visible."""
    return min(
        dist(_lab(colour, vision), _lab(other, vision))
        for vision in _VISIONS.values()
        for other in others
    )


def _lab(colour, vision):
    linear = [c / 255 / 12.92 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour]
    seen = [min(max(value, 0), 1) for value in _times(vision, linear)]
    x, y, z = (v ** (1 / 3) if v > 0.008856 else 7.787 * v + 16 / 116 for v in _times(_XYZ, seen))
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def _times(matrix, vector):
    return [sum(a * b for a, b in zip(row, vector, strict=True)) for row in matrix]
