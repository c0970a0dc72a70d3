"""Compiles every module that has a .pxd file beside it, or none of them."""

import multiprocessing
import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

# Holds once the C that Cython would otherwise repeat in every module. No loop runs in it.
SHARED = "signalcab.engine._cython_utility"
DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    # Safe because every value is validated before it reaches a compiled module.
    "boundscheck": False,
    "cdivision": True,
    "initializedcheck": False,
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
                level = "-O0" if extension.name == SHARED else "-O2"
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


setup(
    cmdclass={"build_ext": BuildAllOrNone},
    ext_modules=cythonize(
        [Extension(SHARED, []), *map(extension_for, sorted(Path("src").rglob("*.pxd")))],
        shared_utility_qualified_name=SHARED,
        # Workers that are not forked would run this file again.
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
        include_path=["src"],
    ),
)
