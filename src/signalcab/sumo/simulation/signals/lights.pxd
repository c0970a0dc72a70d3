cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.signals.actuated cimport Actuated
from signalcab.sumo.simulation.signals.delay_based cimport DelayBased
from signalcab.sumo.simulation.signals.level_crossing cimport LevelCrossing
from signalcab.sumo.simulation.signals.nema cimport Nema
from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.signals.tables cimport Tables

cdef int _FIXED_TIME, _ACTUATED, _DELAY_BASED, _NEMA, _YELLOW, _MOST_DECISIONS
cdef long long _ENDLESS, _LONGEST_CATCH_UP

@cython.final
cdef class Lights:
    cdef readonly Tables tables
    cdef readonly Phases phases
    cdef Detectors detectors
    cdef Vehicles vehicles
    cdef Actuated actuated
    cdef DelayBased delay_based
    cdef Nema nema
    cdef LevelCrossing level_crossing
    cdef long long soonest
    cdef readonly signed char[::1] rules
    cdef signed char[::1] kinds
    cdef int[::1] first_links, links, shown
    cdef long long[::1] idle_cycles, due
    cdef bint is_measured

    cdef bint is_green(self, int connection) noexcept nogil
    cdef bint is_adaptive(self, int connection) noexcept nogil
    cdef void switch(self) noexcept nogil
    cdef inline void _catch_up(self, int program, long long now, long long step) noexcept nogil
    cdef inline long long _decide(self, int program, long long now) noexcept nogil
    cdef void _set_rules(self, int program) noexcept nogil
