"""What mypy should make of the part of Cython's pure Python mode that we use."""

import builtins
from contextlib import AbstractContextManager
from typing import TypeAlias

bint: TypeAlias = bool
int: TypeAlias = builtins.int
double: TypeAlias = float
uint: TypeAlias = builtins.int
longlong: TypeAlias = builtins.int
ulonglong: TypeAlias = builtins.int
Py_ssize_t: TypeAlias = builtins.int

compiled: bool
nogil: AbstractContextManager[None]
gil: AbstractContextManager[None]
