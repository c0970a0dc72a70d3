"""One light between two edges. A vehicle departs right at the stop line."""

import pytest
from support.networks import connection, edge, program, write

import signalcab

pytestmark = pytest.mark.core


@pytest.fixture
def light(tmp_path):
    def load(logic, *additional, lost_time=0, green_margin=0):
        link = connection("a", "b", 'tl="L" linkIndex="0"')
        net = write(tmp_path / "net.xml", "net", edge("a"), edge("b"), logic, link)
        extra = write(tmp_path / "add.xml", "additional", *additional)
        network = signalcab.load_network(net, extra, lost_time=lost_time, green_margin=green_margin)
        return lambda *times: [
            float(network.route("a", "b", time, depart_pos=100, arrival_pos=0, accel=99).finish)
            for time in times
        ]

    return load


def test_several_greens_and_an_offset(light):
    leaves = light(program("10:G 20:r 5:g 25:y", 'programID="0" offset="7"'))
    assert leaves(0, 7, 16.999, 17, 42, 607) == [7, 7, 16.999, 37, 67, 607]


def test_effective_green(light):
    leaves = light(program("30:G 30:r"), lost_time=2, green_margin=3)
    assert leaves(0, 2, 26.999, 27, 61) == [2, 2, 26.999, 62, 62]


def test_a_green_across_phases_and_the_cycle_end_is_trimmed_once(light):
    leaves = light(program("5:G 5:g 30:r 20:G"), lost_time=2, green_margin=3)
    assert leaves(0, 5, 7, 59, 60, 66.5, 67) == [0, 5, 42, 59, 60, 66.5, 102]


def test_a_short_green_is_never_swallowed(light):
    # Of 3 s one is kept; the other 2 are split 2:3.
    assert light(program("3:G 57:r"), lost_time=2, green_margin=3)(0, 1.799, 1.8) == [
        0.8,
        1.799,
        60.8,
    ]
    assert light(program("0.5:G 59.5:r"), lost_time=9, green_margin=9)(0, 0.5) == [0, 60]


def test_a_light_that_is_always_green_loses_no_time(light):
    assert light(program("30:G 30:g"), lost_time=2, green_margin=3)(0, 29, 59.5) == [0, 29, 59.5]
    leaves = light(program("10:r 1:G:1"), lost_time=2, green_margin=3)
    assert leaves(0, 11.5, 500.5) == [11, 11.5, 500.5]


def test_a_link_that_is_never_green_or_never_again(light):
    with pytest.raises(signalcab.NoRouteError, match="never green"):
        light(program("30:r 30:y"))(0)
    leaves = light(program("10:G 5:r:1"))
    assert leaves(9) == [9]
    with pytest.raises(signalcab.NoRouteError):
        leaves(10)


def test_additional_programs(light):
    base, other = program("10:G 50:r"), program("20:r 40:G", 'programID="1"')
    moved = '<tlLogic id="L" programID="0" offset="30"/>'
    assert light(base, other)(15) == [20]
    assert light(base, moved)(15) == [30]
    assert light(base, other, moved)(15) == [20]
    assert light(base, '<tlLogic id="L" programID="off"/>')(15) == [15]
    with pytest.raises(
        signalcab.InputError, match=r"add\.xml:2: tlLogic 'L': programID '0' exists"
    ):
        light(base, base)


def test_an_adaptive_program_costs_its_mean_wait(light):
    actuated = program("10:G 30:r", 'programID="0" type="actuated"')
    assert light(actuated)(0, 20) == [0, 40]  # With nothing to decide, it is a fixed-time one.
    with pytest.warns(
        signalcab.InputWarning, match="1 of 1 signal programs are actuated"
    ) as caught:
        leaves = light(actuated.replace('"10"', '"10" minDur="10" maxDur="20"'))
    assert len(caught) == 1
    assert leaves(0, 20) == [30 * 30 / 2 / 40, 20 + 30 * 30 / 2 / 40]
