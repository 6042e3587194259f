"""The exercises, one module a notebook.

Each is a function that takes its data as SI arguments and gets its answer from the solvers.
"""
