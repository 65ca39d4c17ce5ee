"""Cube and conquer: one problem shared among several cores.

A *cube* is a conjunction of literals. The cubes of a problem exclude one another, and every model
lies in one of them. So the problem is unsatisfiable if every cube is, and its count is their sum.
"""
