"""Hands a matrix to PyVRP, then times its tours exactly.

A matrix holds for one time of departure. A taxi that reaches a stop later meets other lights, so
the solver's times are estimates, and only the drive through the lights is exact.
"""

from itertools import pairwise

from pyvrp import Model
from pyvrp.stop import MaxIterations

import signalcab

shift = signalcab.generate("uneven", rows=12, columns=12, orders=6, seed=3)
spots = [shift.home, *(spot for order in shift.orders for spot in order)]
durations = shift.city.matrix(spots, depart=0)

model = Model()
places = [model.add_location(x=0, y=0) for _ in spots]
model.add_depot(places[0])
for place in places[1:]:
    model.add_client(place, delivery=1)
model.add_vehicle_type(num_available=3, capacity=4)
for start, row in zip(places, durations, strict=True):
    for goal, duration in zip(places, row, strict=True):
        model.add_edge(start, goal, distance=int(2 * duration))  # PyVRP takes whole numbers.

for tour in model.solve(MaxIterations(300), seed=1, display=False).best.routes():
    stops = [0, *(visit.idx + 1 for visit in tour if visit.is_client()), 0]
    time = 0
    for start, goal in pairwise(stops):
        time = shift.city.earliest_arrival(spots[start], spots[goal], depart=time)
    print(f"Stops {stops}: {tour.distance() / 2} by the matrix, {time} through the lights")
