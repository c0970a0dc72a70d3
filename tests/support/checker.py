"""Replays the JSON of an itinerary against the rules, from its crossings alone."""

from support.oracles import is_green, turn


def check(problem, report, answer):
    stops = [*problem.stops, problem.stops[0]]
    assert len(report["legs"]) == len(stops) - 1, "one leg for each stop"
    time, spot, waiting = 0, stops[0], 0
    for leg, goal in zip(report["legs"], stops[1:], strict=True):
        assert 2 * leg["depart"] == time, "a leg starts when the last one ends"
        for crossing in leg["crossings"]:
            time += problem.length(spot)
            assert tuple(crossing["at"]) == spot[2:], "the crossing is the one ahead"
            assert 2 * crossing["arrive"] == time, "the taxi drives at speed 1"
            assert (crossing["light"] == "green") == is_green(problem, spot, time), "the light"
            assert crossing["wait"] >= 0, "no negative wait"
            time += int(2 * crossing["wait"])
            waiting += crossing["wait"]
            if crossing["turn"] in ("straight", "left"):
                assert is_green(problem, spot, time), "straight and left need green"
            ways = [s for s in problem.spots_from(*spot[2:]) if turn(spot, s) == crossing["turn"]]
            assert ways, "the turn stays in the city"
            [spot] = ways
            time += problem.length(spot)
        assert spot == goal, "stops are served in sequence"
        assert 2 * leg["arrive"] == time, "the leg's time"
    assert 2 * report["finish"] == time == 2 * answer, "the total is the answer"
    assert (report["waiting"], report["driving"]) == (waiting, answer - waiting), "the totals"
