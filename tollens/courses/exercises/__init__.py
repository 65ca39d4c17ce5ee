"""The kinds of exercise. Each reads its keys, marks an answer, and works out a solution."""

from tollens.courses.exercises.decide import Decide
from tollens.courses.exercises.exercise import Exercise
from tollens.courses.exercises.formalise import Formalise
from tollens.courses.exercises.prove import Prove
from tollens.courses.exercises.rewrite import Rewrite
from tollens.courses.exercises.table import FillTable

KINDS: dict[str, type[Exercise]] = {
    each.kind: each for each in (Prove, Formalise, Rewrite, FillTable, Decide)
}
