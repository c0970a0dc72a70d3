"""Taxi (Lanqiao Cup 2020, Luogu P8731): the earliest time home. For Python 3.8+ and PyPy.

Reaching a light later never lets the taxi leave it earlier. So each leg is a shortest-path
search, and the earliest end of one leg is the best start for the next. Lengths and times are
doubled, so that the middle of a block is a whole number. Crossings are numbered row by row.
"""

from __future__ import annotations

import re
import sys
from collections import defaultdict
from heapq import heappop, heappush

NORTH, EAST, SOUTH, WEST = range(4)  # Adding 1 turns right.
NEEDS_GREEN = [[after in (before, (before - 1) % 4) for after in range(4)] for before in range(4)]
NEVER = 1 << 62


def main() -> None:
    read = map(int, re.findall(rb"\d+", sys.stdin.buffer.read())).__next__
    n, m = read(), read()
    ys = [0] + [2 * read() for _ in range(n - 1)]
    xs = [0] + [2 * read() for _ in range(m - 1)]
    change = [2 * read() for _ in range(n * m)]  # When north-south green ends.
    cycle = [green + 2 * read() for green in change]

    # The blocks that leave each crossing: heading, the crossing ahead, length.
    blocks: list[list[tuple[int, int, int]]] = [[] for _ in range(n * m)]
    for here in range(n * m):
        i, j = divmod(here, m)
        if j > 0:
            blocks[here].append((WEST, here - 1, xs[j] - xs[j - 1]))
            blocks[here - 1].append((EAST, here, xs[j] - xs[j - 1]))
        if i > 0:
            blocks[here].append((NORTH, here - m, ys[i] - ys[i - 1]))
            blocks[here - m].append((SOUTH, here, ys[i] - ys[i - 1]))

    def read_spot() -> tuple[int, int, int, int]:
        """The crossing behind the spot, then its block."""
        behind, ahead = ((read() - 1) * m + read() - 1 for _ in range(2))
        return next((behind, *block) for block in blocks[behind] if block[1] == ahead)

    def leave(start: int, heading: int, time: int, goal: int, last_heading: int) -> int:
        """A*: having reached `start` at `time`, when can the taxi leave `goal` that way?

        A state is a crossing and the heading on arrival. Its key is its time plus the distance
        left. Very many keys tie, so the heap holds each key once, with a stack of its states.
        """
        across = [abs(x - xs[goal % m]) for x in xs]
        distance = [down + dx for down in [abs(y - ys[goal // m]) for y in ys] for dx in across]
        # From this time on the taxi is known to be free to leave a crossing by any exit.
        free = [NEVER] * (n * m)
        settled = [False] * (4 * n * m)
        best = NEVER
        keys = [time + distance[start]]
        states = defaultdict(list, {keys[0]: [4 * start + heading]})
        while keys and keys[0] < best:
            key = heappop(keys)
            stack = states[key]
            while stack and key < best:
                state = stack.pop()
                here, heading = state >> 2, state & 3
                time = key - distance[here]
                if settled[state] or free[here] <= time:
                    continue
                settled[state] = True
                phase = time % cycle[here]
                if heading & 1:  # East or west.
                    green = time + change[here] - phase if phase < change[here] else time
                else:
                    green = time if phase < change[here] else time + cycle[here] - phase
                if green < free[here]:
                    free[here] = green
                needs_green = NEEDS_GREEN[heading]
                if here == goal:
                    best = min(best, green if needs_green[last_heading] else time)
                for onward, ahead, length in blocks[here]:
                    arrival = (green if needs_green[onward] else time) + length
                    if arrival < free[ahead]:
                        new_key = arrival + distance[ahead]
                        if new_key not in states:
                            heappush(keys, new_key)
                        states[new_key].append(4 * ahead + onward)
        return best

    home = read_spot()
    stops = [home] + [read_spot() for _ in range(2 * read())] + [home]
    time = 0
    for start, goal in zip(stops, stops[1:]):
        if start != goal:  # A stop where the taxi stands takes no time.
            _, heading, ahead, length = start
            behind, last_heading, _, last_length = goal
            time = leave(ahead, heading, time + length // 2, behind, last_heading)
            time += last_length // 2
    print(f"{time // 2}.{time % 2 * 5}")


if __name__ == "__main__":
    main()
