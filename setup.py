"""Compiles the modules that have a .pxd file beside them. SIGNALCAB_BUILD chooses which, and how:

full     all of them, which is the default
solver   all but the street simulation, which takes most of the time to compile
checked  all of them, with bounds checks
pure     none, for a wheel that any platform can install
"""

import multiprocessing
import os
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
DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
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
                    "-O0" if extension.name == SHARED else "-O1" if BUILD == "checked" else "-O2"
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


def extension_for(declarations):
    name = ".".join(declarations.relative_to("src").with_suffix("").parts)
    return Extension(name, [declarations.with_suffix(".py").as_posix()])


def extensions():
    declarations = sorted(Path("src").rglob("*.pxd"))
    if BUILD == "solver":
        declarations = [path for path in declarations if "simulation" not in path.parts]
    return cythonize(
        [Extension(SHARED, []), *map(extension_for, declarations)],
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
