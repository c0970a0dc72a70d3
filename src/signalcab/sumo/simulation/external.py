"""The real sumo, behind the same interface as our own simulator."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Mapping
from contextlib import suppress
from copy import copy
from importlib.util import find_spec
from tempfile import TemporaryDirectory
from time import sleep

import psutil

from signalcab.errors import InputError, SignalcabError, excerpt
from signalcab.files import reason
from signalcab.sumo.formats.sumo_run import (
    Driven,
    SumoFiles,
    read_driven,
    read_edge_measures,
    read_timeline,
    read_trip_measures,
)
from signalcab.sumo.formats.values import format_ticks
from signalcab.sumo.model.measures import ARRIVED, RUNNING, WAITING
from signalcab.sumo.model.requests import Router
from signalcab.sumo.model.roads import Roads
from signalcab.sumo.model.settings import NEVER, TICKS_PER_SECOND, Options
from signalcab.sumo.model.signals import Program
from signalcab.sumo.model.trips import Path, Place, Vehicle, given_path
from signalcab.sumo.simulation.fleet import Fleet, Routes
from signalcab.sumo.simulation.results import OnArrivals, Results

# It goes before every output's name, so that not even the network can name a file of the user's.
_PREFIX = "signalcab-"
_OPTIONS = (
    "--vehroute-output routes.xml --vehroute-output.exit-times --vehroute-output.internal "
    "--vehroute-output.last-route --vehroute-output.speedfactor --vehroute-output.write-unfinished "
    "--tripinfo-output trips.xml --tripinfo-output.write-unfinished "
    f"--output-prefix {_PREFIX} --xml-validation never "
    "--xml-validation.routes never --ignore-route-errors"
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
    """Each run has a scratch folder of its own."""

    def __init__(self, roads: Roads, fleet: Fleet, options: Options, files: SumoFiles) -> None:
        self.fleet = fleet
        self._roads, self._options, self._files = roads, options, files
        self._program, self._is_as_in_sumo = find_sumo(), False
        busy_until = max((*fleet.departs[-1:], *fleet.stop_untils, 0))
        self._deadline = busy_until + max(fleet.stop_durations, default=0) + _LONGEST_CLEARING
        self._crossing_ticks = {
            turn: round(
                sum(TICKS_PER_SECOND * lane.length / (lane.speed or 1) for lane in ways[0].inside)
            )
            for turn, ways in roads.turns.items()
        }

    def as_in_sumo(self, router: Router | None) -> ExternalSimulator:
        """sumo has a router of its own."""
        other = copy(self)
        other._is_as_in_sumo = True
        other._deadline = min(self._deadline, self._options.end_of_run)
        return other

    def run(
        self,
        routes: Routes,
        seed: int,
        programs: Mapping[str, Program] | None = None,
        progress: OnArrivals | None = None,
        threads: int = 1,
    ) -> Results:
        roads, vehicles = self._roads, self.fleet.vehicles
        paths = [v.trip.given for v in vehicles] if self._is_as_in_sumo else routes.paths
        with TemporaryDirectory(prefix="signalcab-", ignore_cleanup_errors=True) as folder:
            additional = self._files.write_additional(folder, programs or {})
            self._files.write_routes(os.path.join(folder, "in.xml"), vehicles, paths)
            inputs = ["-n", self._files.net_file, "-r", "in.xml", "-a", ",".join(additional)]
            messages = self._watched([*inputs, *self._arguments(seed)], folder, progress)
            results = self._read(os.path.join(folder, _PREFIX), routes)
        for lane in _TELEPORT.findall(messages):
            inside = roads.inside_lanes.get(lane)
            edge = inside[0] if inside else roads.edge_indices.get(lane.rpartition("_")[0])
            if edge is not None:
                results.teleports[edge] += 1
        return results

    def _arguments(self, seed: int) -> list[str]:
        options = self._options
        given = {"seed": str(seed % 2**31), "begin": format_ticks(options.begin)}
        for name, value in options.sumo.given:
            if self._is_as_in_sumo or not name.startswith("device.rerouting"):
                given[name] = value
        if self._is_as_in_sumo:
            given |= {"summary-output": "summary.xml", "edgedata-output": "edges.xml"}
            given |= {"junction-taz": str(options.junction_taz)}
            given |= {"end": format_ticks(options.end_of_run)} if options.end_of_run < NEVER else {}
        return [*(f"--{name}={value}" for name, value in given.items()), *_OPTIONS.split()]

    def _read(self, prefix: str, routes: Routes) -> Results:
        roads, vehicles = self._roads, self.fleet.vehicles
        driven = read_driven(f"{prefix}routes.xml")
        if self._is_as_in_sumo:
            paths = [*map(self._path, vehicles, routes.paths, (driven.get(v.id) for v in vehicles))]
            routes = Routes(self.fleet, paths, roads, routes)
        results = Results.blank(self.fleet, routes, roads, self._is_as_in_sumo)
        for index, vehicle in enumerate(vehicles):
            self._enter(results, index, driven.get(vehicle.id))
        indices = {vehicle.id: index for index, vehicle in enumerate(vehicles)}
        read_trip_measures(f"{prefix}trips.xml", indices, results.halts, results.measures)
        results.end = max(results.arrives, default=0) + self._options.sumo.step_length
        if self._is_as_in_sumo:
            read_edge_measures(f"{prefix}edges.xml", roads, results.measures)
            read_timeline(f"{prefix}summary.xml", results.measures)
            if self._options.end_of_run < NEVER:
                results.end = self._options.end_of_run
        return results

    def _path(self, vehicle: Vehicle, planned: Path, driven: Driven | None) -> Path:
        """The one that sumo gave it."""
        indices = self._roads.edge_indices
        edges = [indices[name] for name in (driven.edges if driven else ()) if name in indices]
        with suppress(InputError):
            return given_path(vehicle.trip, edges, self._roads) if edges else planned
        return planned

    def _watched(self, arguments: list[str], folder: str, progress: OnArrivals | None) -> str:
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
        driven = driven or Driven(-1, -1, 0, [], [], [])
        enters, arrives = (time if 0 <= time < deadline else deadline for time in driven[:2])
        results.enters[index] = enters = max(enters, vehicle.depart)
        results.arrives[index] = arrives = max(arrives, enters)
        results.fates[index] = (
            WAITING if driven.enters < 0 else RUNNING if driven.arrives < 0 else ARRIVED
        )
        results.paces[index] = pace = driven.speed_factor / vehicle.trip.kind.speed_factor or 1

        def to_end(place: Place) -> int:
            edge, kind = self._roads.edges[place.edge], vehicle.trip.kind
            limit = max(lane.speed for lane in edge.lanes) or 1
            speed = min(limit * kind.speed_factor * pace, kind.top_speed)
            return round(TICKS_PER_SECOND * (edge.length - place.position) / speed)

        # For each edge of the roads: when the junction after it was left.
        passed: list[int] = []
        for name, time in zip(driven.edges, driven.exits, strict=False):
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
