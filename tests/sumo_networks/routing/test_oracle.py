"""Random small networks in whole seconds, against a simulation that ticks the clock."""

from collections import defaultdict
from random import Random

import pytest
from support.networks import connection, edge, program, write

import signalcab
from signalcab.engine.search import Search
from signalcab.sumo.formats.scenery import read_scenery
from signalcab.sumo.formats.vehicle_types import read_type
from signalcab.sumo.routing.graph import Graph
from signalcab.sumo.routing.map import RoadMap

pytestmark = pytest.mark.core

HORIZON = 700
PERMISSIONS = ["", "", "", "", "", 'allow="bus"', 'disallow="bus taxi"']
OPEN_TO = {"": {"passenger", "bus"}, PERMISSIONS[5]: {"bus"}, PERMISSIONS[6]: {"passenger"}}


def letters_by_second(phases, offset):
    """Run the program second by second. The offset winds it in file order, as sumo does."""
    tape = [(k, phase[0] - spent) for k, phase in enumerate(phases) for spent in range(phase[0])]
    index, left = tape[-offset % len(tape)]
    for _ in range(2 * HORIZON):
        yield phases[index][1]
        left -= 1
        if not left:
            index = phases[index][2] if phases[index][2:] else (index + 1) % len(phases)
            left = phases[index][0]


class Town:
    def __init__(self, random):
        self.xml, self.turns, self.lanes, lights = [], defaultdict(list), {}, {}
        names = [f"e{k}" for k in range(random.randint(2, 9))]
        for name in names:
            self._add_edge(name, random, random.randint(1, 2))
        for light in "KL":
            count, offset = random.randint(1, 4), random.randint(-50, 50)
            phases = [
                (random.randint(1, 9), "".join(random.choices("GgsoOrrrryYu", k=3)))
                + ((random.randrange(count),) if random.random() < 0.25 else ())
                for _ in range(count)
            ]
            text = " ".join(":".join(map(str, phase)) for phase in phases)
            self.xml.append(program(text, f'programID="0" offset="{offset}"', light))
            lights[light] = list(letters_by_second(phases, offset))
        for number in range(3 * len(names)):
            self._add_connection(number, *random.choices(names, k=2), lights, random)
        self.names = names

    def _add_edge(self, name, random, lane_count):
        length = 12 * random.randint(1, 4)
        lanes = [(random.choice([4, 6, 12]), random.choice(PERMISSIONS)) for _ in range(lane_count)]
        self.xml.append(edge(name, *(f'length="{length}" speed="{v}" {who}' for v, who in lanes)))
        self.lanes[name] = [(length, speed, OPEN_TO[who]) for speed, who in lanes]

    def _add_connection(self, number, source, target, lights, random):
        chain = [f":j{number}_{k}" for k in range(random.randint(0, 2))]
        for k, name in enumerate(chain):
            self._add_edge(name, random, 1)
            self.xml.append(
                connection(name, target, "".join(f'via="{c}_0"' for c in chain[k + 1 :]))
            )
        lanes = [random.randrange(len(self.lanes[name])) for name in (source, target)]
        light, index, who = random.choice("KL-"), random.randrange(3), random.choice(PERMISSIONS)
        more = who + "".join(f' via="{name}_0"' for name in chain[:1])
        more += f' tl="{light}" linkIndex="{index}"' * (light != "-")
        self.xml.append(connection(source, target, more, lanes))
        inside = [self.lanes[name][0] for name in chain]
        used = [self.lanes[source][lanes[0]], self.lanes[target][lanes[1]], *inside]
        open_to = OPEN_TO[who].intersection(*(lane[2] for lane in used))
        is_green = [light == "-" or lights[light][t][index] in "GgsoO" for t in range(2 * HORIZON)]
        self.turns[source].append((target, inside, open_to, is_green))

    def earliest(self, start, goal, depart, kind, top_speed):
        """From the start of one edge to the end of another; None if there is no way."""

        def seconds(lanes):
            return [length // min(speed, top_speed) for length, speed, who in lanes if kind in who]

        if not seconds(self.lanes[start]):
            return None
        arrivals, waiting = defaultdict(set), set()
        arrivals[depart + min(seconds(self.lanes[start]))].add(start)
        for time in range(depart, depart + HORIZON):
            waiting |= arrivals[time]
            if goal in waiting:
                return time
            for target, inside, open_to, is_green in (
                t for name in waiting for t in self.turns[name]
            ):
                if kind in open_to and is_green[time]:
                    arrivals[time + sum(seconds(inside)) + min(seconds(self.lanes[target]))].add(
                        target
                    )
        return None


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_the_clock(tmp_path, seed):
    random = Random(seed)
    town = Town(random)
    path = write(tmp_path / "net.xml", "net", *town.xml)
    network = signalcab.load_network(path, lost_time=0, green_margin=0)
    for _ in range(12):
        start, goal = random.choices(town.names, k=2)
        depart = random.choice([0, random.randrange(200)])
        kind, top_speed = random.choice(["passenger", "bus"]), random.choice([3, 12])
        try:
            trip = network.route(
                start,
                goal,
                depart,
                depart_pos=0,
                vehicle_class=kind,
                max_speed=top_speed,
                accel=99,
                decel=99,
            )
            finish = trip.finish
        except signalcab.NoRouteError:
            finish = None
        assert finish == town.earliest(start, goal, depart, kind, top_speed)


def test_legs_stay_right_when_the_bands_of_labels_run_out(tmp_path):
    ring = [*map(edge, "abc"), *(connection(*pair) for pair in ("ab", "bc", "ca"))]
    roads = read_scenery(str(write(tmp_path / "net.xml", "net", *ring)), [], None, print).roads
    road_map = RoadMap(Graph(roads, read_type({}).profile, (0, 0)).tables)
    search = Search(road_map)
    for _ in range(2**20 - 5):
        search.begin(road_map.hub, 0, road_map.sink, False)
    for time in range(0, 10_000, 1000):
        road_map.set_ends([(0, time)], [2])
        search.begin(road_map.hub, time, road_map.sink, False)
        assert search.advance()
        assert (search.found, search.arrival) == (True, time + 20_000)  # Two edges of 10 s.
