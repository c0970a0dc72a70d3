"""Compiles the modules that have a .pxd file beside them. SIGNALCAB_BUILD chooses which, and how:

full     all of them, with the street simulation as one, which is the default
solver   all but the street simulation, which takes most of the time to compile
checked  each of them by itself, with bounds checks
pure     none, for a wheel that any platform can install
"""

import ast
import multiprocessing
import os
import re
from graphlib import TopologicalSorter
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

BUILD = os.environ.get("SIGNALCAB_BUILD", "full")
if BUILD not in ("full", "solver", "checked", "pure"):
    raise SystemExit(f"SIGNALCAB_BUILD: expected full, solver, checked or pure, found {BUILD!r}")
# Holds once the C that Cython would otherwise repeat in every module. No loop runs in it.
SHARED = "signalcab.engine._cython_utility"
# Uncompiled code makes objects of these modules of the simulation, so they are not joined.
MADE_OUTSIDE = ("network",)
FUTURE = "from __future__ import annotations\n"
DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    "show_performance_hints": False,
    # Safe because every value is validated before it reaches a compiled module.
    "boundscheck": BUILD == "checked",
    "cdivision": True,
    "initializedcheck": BUILD == "checked",
    "wraparound": False,
}


class BuildAllOrNone(build_ext):
    """Compiled modules link to each other, so a partial build could not be imported."""

    def finalize_options(self):
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def build_extensions(self):
        if self.compiler.compiler_type == "unix":
            # Without fused arithmetic, every machine rounds as the uncompiled code does.
            for extension in self.extensions:
                level = (
                    "-O0" if extension.name == SHARED else "-O1" if BUILD == "checked" else "-O3"
                )
                extension.extra_compile_args = [
                    level,
                    "-g0",
                    "-ffp-contract=off",
                    "-fno-math-errno",
                    "-fno-trapping-math",
                ]
        super().build_extensions()

    def run(self):
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.warn(f"the engine will run uncompiled: {error}")
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []


def module_name(path):
    return ".".join(path.relative_to("src").with_suffix("").parts)


def joined(declarations):
    """Those modules as one source file, under the name of the one that imports all the others.

    Cython calls into another module through a table of pointers, which no C compiler or linker can
    inline. Each module's private constants get its name in front, so that they stay its own.
    """
    paths = {module_name(path): path for path in declarations}
    imports = re.compile(rf"from ({'|'.join(paths)}) c?import (\([^)]*\)|.*)")
    needs = {
        name: sorted({found[1] for found in imports.finditer(path.with_suffix(".py").read_text())})
        for name, path in paths.items()
    }
    order = [*TopologicalSorter(needs).static_order()]
    target = Path(f"build/{BUILD}/joined", *order[-1].split("."))
    target.parent.mkdir(parents=True, exist_ok=True)
    for package in target.parents[: order[-1].count(".")]:
        (package / "__init__.py").touch()
    for suffix, head in ((".pxd", ""), (".py", "# cython: infer_types=True\n" + FUTURE)):
        text = head
        for name in order:
            part = paths[name].with_suffix(suffix).read_text("utf-8").replace(FUTURE, "")
            part = imports.sub("pass" if head else "", part)
            text += re.sub(r"\b_(?=[A-Z][A-Z_]*\b)", f"_{paths[name].stem}_", part)
        if head:
            check_names(text)
        else:
            text = re.sub(r" cdef (?!inline)(?=[\w ]+\()", " cdef inline ", text)  # Methods.
        file = target.with_suffix(suffix)
        if not file.exists() or file.read_text("utf-8") != text:
            file.write_text(text, "utf-8")
    return Extension(order[-1], [target.with_suffix(".py").as_posix()])


def check_names(source):
    """In one file, a name must not stand for two things."""
    meanings = {}
    for statement in ast.parse(source).body:
        if isinstance(statement, ast.ImportFrom):
            bound = [(alias.name, statement.module) for alias in statement.names]
        elif isinstance(statement, ast.Assign):
            names = (node for node in ast.walk(statement.targets[0]) if isinstance(node, ast.Name))
            bound = [(name.id, ast.unparse(statement)) for name in names]
        else:
            bound = [(statement.name, statement)] if hasattr(statement, "name") else []
        for name, meaning in bound:
            if meanings.setdefault(name, meaning) != meaning:
                raise SystemExit(f"{name} means different things in two modules of the simulation")


def extensions():
    declarations = sorted(Path("src").rglob("*.pxd"))
    simulation = [path for path in declarations if "simulation" in path.parts]
    inner = [path for path in simulation if path.stem not in MADE_OUTSIDE]
    modules = [
        Extension(module_name(path), [path.with_suffix(".py").as_posix()])
        for path in declarations
        if path not in {"solver": simulation, "full": inner}.get(BUILD, [])
    ]
    if BUILD == "full":
        modules.insert(0, joined(inner))  # First, as it takes the longest.
    return cythonize(
        [*modules, Extension(SHARED, [])],
        shared_utility_qualified_name=SHARED,
        # Workers that are not forked would run this file again.
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        build_dir=f"build/{BUILD}/cython",
        compiler_directives=DIRECTIVES,
        include_path=["src"],
    )


setup(
    cmdclass={"build_ext": BuildAllOrNone},
    ext_modules=[] if BUILD == "pure" else extensions(),
    # A folder for each kind, or a wheel would take in what another build has left.
    options={"build": {"build_base": f"build/{BUILD}"}},
)
