"""The public face of this package, and all that the command may use of it."""

from signalcab.sumo.api.network import (
    Network,
    edge_matrix,
    has_edge,
    load_network,
    note_adaptive,
    open_network,
    read_demand,
)
from signalcab.sumo.formats.configuration import (
    beside,
    read_configuration,
    unquoted,
    with_variables,
    write_configuration,
)
from signalcab.sumo.formats.sumo_options import (
    ignored_note,
    is_output,
    project_options,
    read_settings,
    usual_name,
)
from signalcab.sumo.model.convergence import CONVERGED_GAP
from signalcab.sumo.model.loads import Summary
from signalcab.sumo.model.settings import Listener, Options
from signalcab.sumo.scenario import Scenario
from signalcab.sumo.verbs.lookup import checked_trip, journey_of, sole_trip
from signalcab.sumo.verbs.route import route

__all__ = [
    "CONVERGED_GAP",
    "Listener",
    "Network",
    "Options",
    "Scenario",
    "Summary",
    "beside",
    "checked_trip",
    "edge_matrix",
    "has_edge",
    "ignored_note",
    "is_output",
    "journey_of",
    "load_network",
    "note_adaptive",
    "open_network",
    "project_options",
    "read_configuration",
    "read_demand",
    "read_settings",
    "route",
    "sole_trip",
    "unquoted",
    "usual_name",
    "with_variables",
    "write_configuration",
]
