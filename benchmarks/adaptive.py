"""Our actuated programs against the given ones and sumo's own, on fixed routes, driven by sumo."""

import re
from concurrent.futures import ThreadPoolExecutor
from statistics import mean
from time import perf_counter

from judging import SEEDS, drive, work_file
from measure import heading, installed, row, run
from retiming import actuated, at_other_times, given_routes, under
from scenarios import BIN


def delay(scenario, routes, *flags):
    with ThreadPoolExecutor(2) as pool:
        runs = pool.map(lambda seed: drive(scenario, routes, *flags, seeds=[seed]), SEEDS[:2])
        return mean(figures.delay for figures in runs)


def kept_delay(scenario, routes, label):
    """We play no part in it, so it is kept in build/bench."""
    kept = work_file(scenario, f"delay {label}").with_suffix(".txt")
    if not kept.exists():
        kept.write_text(str(delay(scenario, routes)))
    return float(kept.read_text())


def with_netconverts_programs(scenario):
    net = work_file(scenario, "rebuilt").with_suffix(".net.xml")
    flags = ["--tls.rebuild", "--tls.default-type", "actuated"]
    run(BIN / "netconvert", "-s", scenario.net, *flags, "-o", net)
    return scenario._replace(net=net, additional=())


def _cells(scenario, routes, before, *flags):
    output = work_file(scenario, " ".join(flags)).with_suffix(".add.xml")
    started = perf_counter()
    done = run(
        installed("signalcab"), "retime", *scenario.flags, "-r", routes, "-o", output, *flags
    )
    seconds, timed = perf_counter() - started, under(scenario, output)
    after, promised = delay(timed, routes), re.search(r"delay \(s\).* (\S+%)", done.stderr)
    gain = f"{after / before - 1:+.0%}"
    return (
        timed,
        after,
        [f"{after:.1f}", gain, promised[1] if promised else "kept", f"{seconds:.0f} s"],
    )


def adaptive(demands, with_skips, stressed):
    """`with_skips` and `stressed` name the demands that get those further runs."""
    columns = ("signalcab", "Change", "Reported", "Our time", "With `--skip-phases`")
    heading("`--adaptive all`", "Demand", "Given lights", "Actuated", *columns)
    found = []
    for demand in demands:
        routes = given_routes(demand)
        before, theirs = (
            kept_delay(demand, routes, "given"),
            kept_delay(actuated(demand), routes, "actuated"),
        )
        timed, after, cells = _cells(demand, routes, before, "--adaptive", "all")
        flags = ("--adaptive", "all", "--skip-phases")
        skipping = _cells(demand, routes, before, *flags)[2][0] if demand.name in with_skips else ""
        row(demand.name, f"{before:.1f}", f"{theirs:.1f}", *cells, skipping)
        found += [(demand, timed, 1 - after / before)] * (demand.name in stressed)
    heading(
        "The change in delay on other demands",
        "Demand",
        "As tuned",
        "Other times",
        "20% less",
        "20% more",
    )
    for demand, timed, gain in found:
        changes = (
            delay(timed, routes) / delay(demand, routes) - 1
            for routes in (at_other_times(demand), _scaled(demand, 0.8), _scaled(demand, 1.2))
        )
        row(demand.name, f"{-gain:+.0%}", *(f"{change:+.0%}" for change in changes))


def tuned(demands):
    """wildau keeps its own programs, which are actuated."""
    heading(
        "`--adaptive tune`", "Demand", "Given lights", "signalcab", "Change", "Reported", "Our time"
    )
    for demand in demands:
        routes = given_routes(demand)
        own = demand if demand.name == "wildau" else with_netconverts_programs(demand)
        before = kept_delay(own, routes, "to be tuned")
        row(demand.name, f"{before:.1f}", *_cells(own, routes, before, "--adaptive", "tune")[2])


def _scaled(scenario, factor):
    routes = work_file(scenario, f"scale {factor}").with_suffix(".rou.xml")
    files = [*scenario.flags, "-r", given_routes(scenario), "-o", routes]
    run(
        installed("signalcab"), "route", *files, "--alone", "--scale", factor, "--scale-suffix", "#"
    )
    return routes
