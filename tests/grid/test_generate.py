from hashlib import sha256
from itertools import pairwise

import pytest
from support.problems import Problem, generated

import signalcab
from signalcab.grid.families import FAMILIES


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("size", [(1, 2), (100, 1), (100, 100)])
def test_contest_sizes_give_contest_inputs(cli, family, size):
    for seed in range(4):
        flags = ["--rows", size[0], "--cols", size[1], "--orders", 30, "--seed", seed]
        text = cli("generate", "--family", family, *flags).out
        assert len(signalcab.loads(text, strict=True).orders) == 30


def test_long_blocks_are_squeezed_into_the_contest_limit():
    ends = [generated("random", 100, 1, 1, seed).h[-1] for seed in range(200)]
    assert 99_900 < max(ends) <= 100_000


@pytest.mark.parametrize(
    ("family", "blocks", "longest_light"),
    [
        ("random", range(900, 1101), 1000),
        ("corners", range(900, 1101), 1000),
        ("dense", range(1, 4), 1000),
        ("flicker", range(900, 1101), 3),
        ("uneven", [*range(1, 21), *range(1000, 2001)], 1000),
        ("tiny", range(1, 4), 9),
    ],
)
def test_each_family_has_its_shape(family, blocks, longest_light):
    problem = generated(family, 60, 70, 30)
    assert {b - a for a, b in pairwise([0, *problem.h])} <= set(blocks)
    assert max(map(max, problem.g + problem.r)) == longest_light
    corners = [(60, 70) if k % 2 else (1, 1) for k in range(61)]
    at_corners = all(c in (s[:2], s[2:]) for c, s in zip(corners, problem.stops, strict=True))
    assert at_corners == (family in ("corners", "dense", "flicker"))
    assert (len(set(problem.stops)) < 50) == (at_corners or family == "tiny")


def test_the_bytes_for_a_seed_never_change(cli):
    """A pin, not an oracle: people keep seeds in place of files."""
    text = "".join(
        cli("generate", "--family", family, "--seed", 7).out for family in list(FAMILIES)[:6]
    )
    assert sha256(text.encode()).hexdigest()[:16] == "0f740efd827cd382"
    newer = "".join(cli("generate", "--family", f, "--seed", 7).out for f in list(FAMILIES)[6:])
    assert sha256(newer.encode()).hexdigest()[:16] == "925f8f8e9402c35e"
    assert Problem.parse(cli("generate", "--seed", 8).out) != Problem.parse(text)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--rows", 1, "--cols", 1], "a single crossing"),
        (["--rows", 3000, "--cols", 3000], "found 3000 3000"),
        (["--orders", 10**7], "found 10000000"),
        (["--rows", "x"], "--rows: expected a whole number"),
        (["--suite", "x", "--rows", 3], "--rows does not apply"),
    ],
)
def test_refusals(cli, flags, words):
    assert words in cli("generate", *flags).refusal
