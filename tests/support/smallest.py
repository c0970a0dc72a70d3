"""Every small input with one order, and a wrong solution's answer, to find what is smallest."""

import io
from contextlib import redirect_stdout
from itertools import accumulate, combinations, islice, pairwise, permutations, product
from unittest.mock import patch

from support.command import ROOT
from support.problems import Problem

_SCRIPT = ROOT / "tests" / "support" / "wrong_solution.py"
_WRONG_SOLUTION = compile(_SCRIPT.read_text("utf-8"), _SCRIPT, "exec")


def printed_by(mistake, text):
    """In this process, since there are thousands of inputs."""
    with (
        patch("sys.argv", ["", mistake]),
        patch("sys.stdin", io.StringIO(text)),
        redirect_stdout(io.StringIO()) as printed,
    ):
        exec(_WRONG_SOLUTION, {})
    return printed.getvalue()


def size(problem):
    """The city's height and width, and all its g and r, added up."""
    return sum(problem.h[-1:] + problem.w[-1:]) + sum(map(sum, problem.g + problem.r))


def problems_of_size(total):
    """No stop is where the taxi stands, since the contest's statement leaves that open."""
    for n, m in product(range(1, total), repeat=2):
        values = n + m - 2 + 2 * n * m
        for cuts in combinations(range(1, total), values - 1) if n * m > 1 else ():
            parts = (b - a for a, b in pairwise((0, *cuts, total)))
            h, w = (list(accumulate(islice(parts, count - 1))) for count in (n, m))
            g, r = ([list(islice(parts, m)) for _ in range(n)] for _ in "gr")
            city = Problem(h, w, g, r, [])
            spots = [s for x in range(n) for y in range(m) for s in city.spots_from(x + 1, y + 1)]
            for stops in permutations(spots, 3):
                yield city._replace(stops=list(stops))
