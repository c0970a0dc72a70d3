cimport cython

from signalcab.sumo.simulation.driving.driving cimport Driving
from signalcab.sumo.simulation.driving.insertion cimport Insertion
from signalcab.sumo.simulation.junctions.right_of_way cimport RightOfWay
from signalcab.sumo.simulation.lane_changing.changes cimport LaneChanges
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.driving.movement cimport Movement
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.recording.recorder cimport Recorder
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.recording.meter cimport Meter
from signalcab.sumo.simulation.persons.persons cimport Persons
from signalcab.sumo.simulation.recording.travel_times cimport TravelTimes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

@cython.final
cdef class Simulation:
    cdef readonly Vehicles vehicles
    cdef readonly RouteLanes route_lanes
    cdef readonly Lanes lanes
    cdef readonly Lights lights
    cdef readonly Recorder recorder
    cdef readonly Insertion insertion
    cdef readonly TravelTimes travel_times
    cdef Meter meter
    cdef Persons persons
    cdef Movement movement
    cdef LaneChanges lane_changes
    cdef RightOfWay right_of_way
    cdef Driving driving
    cdef int route_room
    cdef long long longest_standstill

    cdef void _plan_anew(self, int vehicle) noexcept nogil
    cdef inline bint _is_locked_up(self) noexcept nogil
    cdef inline bint _may_step(self, long long until) noexcept nogil
