import cython

from tollens.agents.wumpus.planning.chart cimport Chart
from tollens.agents.wumpus.planning.scenario cimport Hazard, Scenario

cdef int HORIZON
cdef double MOVES_A_CELL, SPREAD, TOO_RISKY


@cython.final
cdef class Rehearsal:
    cdef readonly long long work
    cdef readonly Scenario scenario
    cdef Chart chart
    cdef double prior, move_cost, shot_cost, death_cost, gold_reward, grab_gain, exit_gain
    cdef bint square_cave
    cdef int carried, gold, visited, real_alive, real_arrows, real_least_width, real_least_height
    cdef int pose, alive, arrows, least_width, least_height, most_width, most_height
    cdef int unvisited, entered
    cdef double hunting, all_found, score
    cdef list victims

    @cython.locals(
        chart=Chart, cells=int, cell=int, pits=Hazard, wumpuses=Hazard, frontier=bytearray
    )
    cpdef imagine(self, dict sizes, seed)
    @cython.locals(index=int, pose=int, shoots=bint, earned=list, _=int)
    cpdef list scores(self, list moves, int count)
    @cython.locals(target=int)
    cdef double _play(self, int pose, bint shoots)
    cdef void _begin(self, int pose)
    @cython.locals(pose=int)
    cdef bint _walk_to(self, int target)
    @cython.locals(chart=Chart, scenario=Scenario, heading=int, cell=int, stench=bint)
    cdef bint _step(self)
    cdef void _bump(self, int heading)
    @cython.locals(before=double, prize=double, piece=int)
    cdef void _look_for_gold(self)
    @cython.locals(chart=Chart, scenario=Scenario, step=int, first=int, cell=int)
    cdef void _shoot(self)
    @cython.locals(found=double)
    cdef double _go_home(self)
    @cython.locals(area=double)
    cdef double _unknown(self) noexcept
    @cython.locals(unknown=double)
    cdef double _gold_left(self) noexcept
    @cython.locals(prize=double)
    cdef double _worth(self) noexcept
    @cython.locals(left=double, cells=double)
    cdef void _estimate_the_rest(self) noexcept
    @cython.locals(
        chart=Chart, left=double, a_cell=double, stake=double, best=int, best_gain=double,
        index=int, cell=int, guarded=bint, risk=double, gain=double,
        unknown=double, spread=double, cells=double, price=double,
    )
    cdef int _best_venture(self)
    @cython.locals(here=int, stride=int)
    cdef int _distance(self, int cell) noexcept
