"""What programs may rely on. Adding to it is a promise; removing from it breaks one."""

import inspect
import json
import re

import pytest
from support.command import ROOT, SAMPLE, TOWN

import signalcab
from signalcab import cli as command
from signalcab.cli import sumo_options
from signalcab.cli.parser import build_parser
from signalcab.sumo.api.results import SeedRow
from signalcab.sumo.model.convergence import Iteration
from signalcab.sumo.model.intervals import Estimate
from signalcab.sumo.model.runs import EdgeRow, LightRow, TripRow

API = {
    "load": "(path, *, strict=False)",
    "loads": "(text, *, strict=False)",
    "generate": "(family='random', rows=10, columns=10, orders=5, seed=1)",
    "Itinerary.directions": "(self, *, lang=None)",
    "Itinerary.to_json": "(self)",
    "Itinerary.to_svg": "(self, *, title='', spacing='auto', lang=None)",
    "Itinerary.to_html": "(self, *, title='', spacing='auto', lang=None)",
    "dumps": "(shift)",
    "load_network": "(net_file, additional_files=(), *, lost_time=2.0, green_margin=3.0)",
    "City": "(row_offsets, column_offsets, north_south_green, east_west_green)",
    "City.earliest_arrival": "(self, start, goal, depart=0)",
    "City.route": "(self, start, goal, depart=0)",
    "Shift": "(city, home, orders)",
    "Shift.solve": "(self, depart=0)",
    "Shift.itinerary": "(self, depart=0)",
    "Shift.latest_departure": "(self, arrive_by)",
    "Shift.best_departure": "(self, earliest, latest)",
    "Shift.reordered": "(self, depart=0)",
    "City.matrix": "(self, spots, depart=0)",
    "Network.latest_departure": "(self, start, goal, arrive_by, **trip)",
    "Network.best_departure": "(self, start, goal, earliest, latest, **trip)",
    "Network.matrix": "(self, edges, depart=0, *, vehicle_class='passenger', max_speed=None, "
    "accel=None, decel=None)",
    "Network.route": "(self, start, goal, depart=0, *, via=(), depart_pos=None, arrival_pos=None, "
    "vehicle_class='passenger', max_speed=None, accel=None, decel=None)",
    "Network.itineraries": "(self, route_files, *, ignore_errors=False, "
    "alone=False, reroute=False, objective='system', iterations=None, simulator='builtin', seed=0)",
    "Network.write_routes": "(self, route_files, output_file, *, ignore_errors=False, "
    "exit_times=False, threads=1, alone=False, reroute=False, "
    "objective='system', iterations=None, simulator='builtin', seed=0)",
    "Network.retime": "(self, route_files, output_file, *, routes_output=None, min_cycle=30, "
    "max_cycle=None, keep_cycle=False, offsets_only=False, lights=None, effort=1, "
    "ignore_errors=False, objective='system', simulator='builtin', seed=0, executor=None, "
    "adaptive='keep', skip_phases=False, weights=None)",
    "load_project": "(configuration=None, *, net=None, routes=None, additional=None, options=None)",
    "Project.scaled": "(self, factor)",
    "Project.with_programs": "(self, programs)",
    "Project.with_files": "(self, *, routes=(), additional=())",
    "Project.simulate": "(self, seeds=1, *, seed=None, simulator='builtin', executor=None)",
    "Project.route": "(self, *, objective='system', iterations=None, max_seconds=None, "
    "alone=False, reroute=False, seed=None, simulator='builtin')",
    "Project.retime": "(self, *, adaptive='keep', skip_phases=False, weights=None, "
    "with_routes=False, min_cycle=30, max_cycle=None, keep_cycle=False, offsets_only=False, "
    "lights=None, effort=1, seed=None, simulator='builtin', executor=None)",
    "SimulationResult.write_tripinfo": "(self, path, *, seed=None, unfinished=False)",
    "SignalPhase": "(duration, state, min_duration=None, max_duration=None, attributes=())",
    "SignalProgram": "(light, phases, kind='static', offset=0, parameters=())",
    "InputError": "(message, file=None, line=None)",
}
MEMBERS = {
    "City": "column_offsets columns earliest_arrival east_west_green matrix "
    "north_south_green route row_offsets rows",
    "Shift": "best_departure city home itinerary latest_departure orders reordered solve",
    "Network": "best_departure itineraries latest_departure matrix retime route write_routes",
    "Project": "programs retime route scaled simulate with_files with_programs",
    "SimulationResult": "against edges interval lights mean_delay mean_trip seeds simulator trips "
    "write_edge_data write_statistics write_summary write_tripinfo",
    "RoutingResult": "iterations mean_trip project relative_gap seeds stop_reason write_routes",
    "RetimingResult": "after before programs project write_programs write_routes",
    "Itinerary": "depart directions driving finish legs origin queueing "
    "to_html to_json to_svg waiting",
    "Leg": "arrive crossings depart driving number queueing stretches to waiting",
    "Crossing": "arrive at green_at light queue turn wait",
    "Stretch": "distance enter leave link span street",
}
NETWORK = (
    "-n --net-file --net -r --route-files -t --trip-files -a --additional-files --additional "
    "--lost-time --green-margin --alone --reroute --objective --iterations --simulator "
    "--max-seconds"
)
FLAGS = {
    "solve": "--strict --depart",
    "explain": f"--depart --json --leg --trip {NETWORK}",
    "draw": f"-o --output-file --depart --spacing --leg --trip {NETWORK}",
    "search": "--leg --step -o --output-file",
    "plan": "--depart --arrive-by --leave-between --reorder --json -o --output-file --trip -n -r",
    "matrix": "--depart --places --edges --vclass --json -o --output-file -n -a",
    "simulate": "-c --configuration-file -n --net-file -r --route-files --routes -a "
    "--additional-files -b --begin -e --end --scale --step-length --time-to-teleport "
    "--ignore-route-errors --seed --seeds --against --simulator --tripinfo-output --tripinfo "
    "--tripinfo-output.write-unfinished --summary-output --summary --statistic-output "
    "--statistics-output --edgedata-output --report --no-step-log -W",
    "route": f"-o --output-file --output --ignore-errors --exit-times "
    f"--routing-threads --edgedata-output --convergence-output {NETWORK}",
    "retime": "-o --output-file --routes-output --report --effort --min-cycle --max-cycle "
    "--adaptive --skip-phases --weight "
    "--keep-cycle --offsets-only --lights --ignore-errors " + NETWORK.replace("--alone", ""),
    "generate": "--family --rows --cols --orders --seed --suite",
    "package": "--judge -o --output-file --seed --timeout --memory --pass-fail",
    "stress": "--seed --cases --timeout --memory --out --problem --compile-flags --input "
    "--require-files",
    "grade": "--tests --timeout --memory --csv --problem --compile-flags --require-files",
    "submission": "--language -o --output-file --encoding",
}


def test_names():
    errors = {"SignalcabError", "InputError", "NoRouteError", "InputWarning"}
    assert set(signalcab.__all__) == {name.split(".")[0] for name in API} | set(MEMBERS) | errors
    assert signalcab.NoRouteError.__mro__[1:4] == (
        signalcab.InputError,
        signalcab.SignalcabError,
        ValueError,
    )
    for name, members in MEMBERS.items():
        assert [m for m in dir(getattr(signalcab, name)) if m[0] != "_"] == members.split()


def test_the_manual_covers_every_public_name():
    code = re.findall("`+([^`]+)`+", (ROOT / "docs" / "api.md").read_text("utf-8"))
    words = set(re.findall(r"\w+", " ".join(code)))
    columns = [
        name
        for row in (TripRow, EdgeRow, LightRow, SeedRow, Iteration, Estimate)
        for name in row._fields
    ]
    assert {*signalcab.__all__, *" ".join(MEMBERS.values()).split(), *columns} - words == set()


@pytest.mark.parametrize("name", API)
def test_signatures(name):
    target = signalcab
    for part in name.split("."):
        target = getattr(target, part)
    parameters = inspect.signature(target).parameters.values()
    assert str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters])) == API[name]


def test_flags_and_exit_codes():
    [commands] = build_parser()._subparsers._group_actions
    assert tuple(commands.choices) == command.COMMANDS == tuple(FLAGS)
    for name, parser in commands.choices.items():
        flags, own = (
            set(parser._option_string_actions),
            {"-h", "--help", "--lang", *FLAGS[name].split()},
        )
        assert own <= flags
        # Those that we share with duarouter are pinned against duarouter itself.
        assert flags - own <= {flag for option in sumo_options.ALL for flag in option.flags.split()}
    assert (command.EXIT_DONE, command.EXIT_FINDING, command.EXIT_BAD_INPUT) == (0, 1, 2)


@pytest.mark.parametrize("source", [[SAMPLE], [*TOWN, "--trip", "taxi"]])
def test_json_keys(cli, source):
    report = json.loads(cli("explain", "--json", *source).out)
    leg = report["legs"][0]
    assert report["format"] == 1
    total, each = (" queueing", " queue") if "--trip" in source else ("", "")
    assert " ".join(report) == f"format depart finish driving waiting{total} legs"
    assert " ".join(leg) == f"number to depart arrive driving waiting{total} links crossings"
    assert " ".join(leg["crossings"][0]) == f"at arrive light green_at wait turn{each}"
