"""The real sumo, behind the same interface as our own simulator."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Mapping
from contextlib import suppress
from importlib.util import find_spec
from tempfile import TemporaryDirectory
from time import sleep

import psutil

from signalcab.errors import SignalcabError, excerpt
from signalcab.files import reason
from signalcab.sumo.formats.sumo_run import Driven, SumoFiles, read_driven, read_halts
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import TICKS_PER_SECOND
from signalcab.sumo.model.signals import Program
from signalcab.sumo.model.trips import Place
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.results import Progress, Results

# It goes before every output's name, so that not even the network can name a file of the user's.
_PREFIX = "signalcab-"
_OPTIONS = (
    "--vehroute-output routes.xml --vehroute-output.exit-times --vehroute-output.internal "
    "--vehroute-output.last-route --vehroute-output.speedfactor --vehroute-output.write-unfinished "
    f"--tripinfo-output trips.xml --output-prefix {_PREFIX} --xml-validation never "
    "--xml-validation.routes never --ignore-route-errors --duration-log.disable"
)
# Traffic that has not cleared this long after the last departure and stop is locked up for good.
_LONGEST_CLEARING = 4 * 3600 * TICKS_PER_SECOND
_WATCH_SECONDS = 0.02
_STEP_LOG = re.compile(rb"Step #(\d+)[^#]*?TOT (\d+) ACT (\d+)")
_TELEPORT = re.compile(r"Teleporting vehicle '.*?';.*? lane='(.*?)'")


def find_sumo() -> str:
    """Where SUMO's own tools look, and then in the eclipse-sumo wheel."""
    if given := os.environ.get("SUMO_BINARY"):
        if found := shutil.which(given):
            return os.path.abspath(found)
        raise SignalcabError(f"SUMO_BINARY: expected a program, found {excerpt(given)}")
    wheel = find_spec("sumo")
    home = os.environ.get("SUMO_HOME")
    folders = [os.path.join(home, "bin")] if home else []
    folders += os.get_exec_path()
    folders += [
        os.path.join(path, "bin") for path in (wheel and wheel.submodule_search_locations) or ()
    ]
    if found := shutil.which("sumo", path=os.pathsep.join(folders)):
        return os.path.abspath(found)
    raise SignalcabError(
        "the simulator 'sumo' is not installed: run 'pip install eclipse-sumo', or set SUMO_HOME"
    )


class ExternalSimulator:
    """Each run has a scratch folder of its own. sumo begins at tick `begin`."""

    def __init__(self, roads: Roads, fleet: Fleet, files: SumoFiles, begin: int) -> None:
        self.fleet = fleet
        self._roads, self._files, self._begin = roads, files, begin
        self._program = find_sumo()
        busy_until = max((*fleet.departs[-1:], *fleet.stop_untils, 0)) + max(
            fleet.stop_durations, default=0
        )
        self._deadline = busy_until + _LONGEST_CLEARING
        self._crossing_ticks = {
            turn: round(
                sum(TICKS_PER_SECOND * lane.length / (lane.speed or 1) for lane in ways[0].inside)
            )
            for turn, ways in roads.turns.items()
        }

    def run(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
        progress: Progress | None = None,
        threads: int = 1,
    ) -> Results:
        """A vehicle that is still on the road when sumo is stopped counts as arriving then."""
        with TemporaryDirectory(prefix="signalcab-", ignore_cleanup_errors=True) as folder:
            additional = self._files.write_additional(folder, programs or {})
            self._files.write_routes(
                os.path.join(folder, "in.xml"), self.fleet.vehicles, routes.paths
            )
            inputs = ["-n", self._files.net_file, "-r", "in.xml", "-a", ",".join(additional)]
            timing = ["--seed", str(seed % 2**31), "--begin", str(self._begin // TICKS_PER_SECOND)]
            messages = self._watched([*inputs, *timing, *_OPTIONS.split()], folder, progress)
            driven = read_driven(os.path.join(folder, f"{_PREFIX}routes.xml"))
            halts = read_halts(os.path.join(folder, f"{_PREFIX}trips.xml"))
        results = Results.blank(self.fleet, routes, len(self._roads.edges))
        for index, vehicle in enumerate(self.fleet.vehicles):
            self._enter(results, index, driven.get(vehicle.id))
            results.halts[index] = halts.get(vehicle.id, 0)
        for lane in _TELEPORT.findall(messages):
            inside = self._roads.inside_lanes.get(lane)
            edge = inside[0] if inside else self._roads.edge_indices.get(lane.rpartition("_")[0])
            if edge is not None:
                results.teleports[edge] += 1
        return results

    def _watched(self, arguments: list[str], folder: str, progress: Progress | None) -> str:
        """Run sumo to its end or its deadline, and return its warnings."""
        log, errors = (os.path.join(folder, name) for name in ("log.txt", "errors.txt"))
        environment = os.environ | {"LANGUAGE": "C", "LC_ALL": "C"}
        with open(log, "wb") as out, open(errors, "wb") as err, open(log, "rb") as steps:
            try:
                process = subprocess.Popen(
                    [self._program, *arguments], cwd=folder, env=environment,
                    stdin=subprocess.DEVNULL, stdout=out, stderr=err, start_new_session=True,
                )  # fmt: skip
            except OSError as error:
                raise SignalcabError(f"cannot start {self._program}: {reason(error)}") from None
            is_locked_up, arrived = False, 0
            try:
                while process.poll() is None:
                    sleep(_WATCH_SECONDS)
                    for time, departed, running in _STEP_LOG.findall(steps.read())[-1:]:
                        arrived = int(departed) - int(running)
                        if not is_locked_up and int(time) * TICKS_PER_SECOND > self._deadline:
                            is_locked_up = True
                            _stop(process, gently=True)  # It then writes what it has.
                    if progress:
                        progress(min(arrived, len(self.fleet.departs)))
            finally:
                _stop(process, gently=False)
                process.wait()
        with open(errors, encoding="utf-8", errors="replace") as stream:
            messages = stream.read()
        has_output = os.path.exists(os.path.join(folder, f"{_PREFIX}trips.xml"))
        if (process.returncode and not is_locked_up) or not has_output:
            lines = messages.splitlines() or [f"exit code {process.returncode}, and no output"]
            cause = next((line for line in lines if line.startswith("Error")), lines[-1])
            raise SignalcabError(f"sumo failed: {cause[:500]}")
        return messages

    def _enter(self, results: Results, index: int, driven: Driven | None) -> None:
        routes, vehicle, deadline = results.routes, self.fleet.vehicles[index], self._deadline
        first, path = routes.first_indices[index], routes.paths[index]
        driven = driven or Driven(-1, -1, 0, [], [])
        enters, arrives = (time if 0 <= time < deadline else deadline for time in driven[:2])
        results.enters[index] = enters = max(enters, vehicle.depart)
        results.arrives[index] = arrives = max(arrives, enters)
        results.hindered[index] = True
        results.paces[index] = pace = driven.speed_factor / vehicle.trip.kind.speed_factor or 1

        def to_end(place: Place) -> int:
            edge, kind = self._roads.edges[place.edge], vehicle.trip.kind
            limit = max(lane.speed for lane in edge.lanes) or 1
            speed = min(limit * kind.speed_factor * pace, kind.top_speed)
            return round(TICKS_PER_SECOND * (edge.length - place.position) / speed)

        # For each edge of the roads: when the junction after it was left.
        passed: list[int] = []
        for name, time in driven.exits:
            if name in self._roads.edge_indices or not passed:
                passed.append(time)
            else:
                passed[-1] = time
        time = enters
        for route_index, turn in enumerate(zip(path.edges, path.edges[1:], strict=False)):
            # sumo gives the end of the second in which it happened.
            left = (
                passed[route_index] - self._crossing_ticks[turn] - 500
                if route_index < len(passed) and passed[route_index] >= 0
                else arrives
            )
            results.leaves[first + route_index] = time = min(max(left, time), arrives)
        end = Place(path.edges[-1], routes.end_positions[index])
        results.leaves[first + len(path.edges) - 1] = arrives + to_end(end)
        results.restarts[first] = enters + to_end(
            Place(path.edges[0], routes.start_positions[index])
        )
        made = iter(driven.stops)
        for number, (stop, route_index) in enumerate(
            zip(vehicle.trip.stops, path.stop_indices, strict=True)
        ):
            place = 2 * (self.fleet.first_stops[index] + number)
            leave = min(results.leaves[first + route_index], arrives)
            began, ended = (time if 0 <= time < leave else leave for time in next(made, (-1, -1)))
            results.stop_times[place], results.stop_times[place + 1] = began, ended
            results.restarts[first + route_index] = ended + to_end(stop.place)


def _stop(process: subprocess.Popen[bytes], gently: bool) -> None:
    """With its children, as the command on the path may be a script that starts the real one."""
    with suppress(psutil.Error):
        if process.poll() is None:
            parent = psutil.Process(process.pid)
            children = parent.children(recursive=True)
            for member in (children or [parent]) if gently else (*children, parent):
                member.terminate() if gently else member.kill()
