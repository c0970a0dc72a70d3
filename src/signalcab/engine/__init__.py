"""A* over directed links in integer ticks. It knows no traffic rule.

A module with a .pxd file beside it is compiled at install; the .pxd gives the C types of its
classes. Annotations such as `cython.int` are never evaluated, so the same files run uncompiled
and without Cython.
"""
