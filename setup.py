"""Compiles the loader and every module with a .pxd beside it, and bundles the Godot project."""

import os
import platform
import re
import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from Cython.Build.Dependencies import DependencyTree
from Cython.Compiler.Main import Context
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

# A plain shared library for Godot to load, built and shipped as if it were a Python module.
LOADER = Extension("viska_sat.godot._loader", ["addons/viska_sat/loader/loader.c"])
# Cython's support code, which would otherwise be compiled into each module again.
SHARED = "viska_sat._cython"
C_FOLDER = "build/cython"
NOT_SOURCE = ("bin", "addons", ".godot", "*.import", "*.uid")


class BuildExtensions(build_ext):
    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def build_extension(self, ext: Extension) -> None:
        if self.compiler.compiler_type == "unix":  # debug information only slows the build
            ext.extra_compile_args = [*ext.extra_compile_args, "-g0"]
            if platform.machine() != "x86_64":  # fused multiply-adds would change the search
                ext.extra_compile_args.append("-ffp-contract=off")
        result = Path(self.get_ext_fullpath(ext.name))
        before = result.exists() and result.stat().st_mtime_ns
        super().build_extension(ext)
        if result.stat().st_mtime_ns != before:
            print(f"      compiled {ext.name}", flush=True)

    def get_export_symbols(self, ext: Extension) -> list[str]:
        return [] if ext.name == LOADER.name else super().get_export_symbols(ext)


class BuildPackage(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:  # a checkout runs its project in place
            return
        bundle = Path(self.build_lib, "viska_sat/godot/bundle")
        shutil.rmtree(bundle, ignore_errors=True)
        for folder in ("addons/viska_sat", "godot_project"):
            shutil.copytree(folder, bundle / folder, ignore=shutil.ignore_patterns(*NOT_SOURCE))


def write_event_codes() -> None:
    """The compiled modules read the table of events from this file, as C constants."""
    sys.path.insert(0, str(Path(__file__).parent))
    from viska_sat.events.declarations import declarations

    codes, text = Path("viska_sat/events/codes.pxd"), declarations()
    if not codes.exists() or codes.read_text(encoding="utf-8") != text:
        codes.write_text(text, encoding="utf-8")


def forget_stale_c(sources: list[str]) -> None:
    """Cython does not see that `from cython.cimports.PACKAGE import MODULE` reads MODULE.pxd."""
    tree = DependencyTree(Context(["."], {}))
    for source in sources:
        text, generated = Path(source).read_text("utf-8"), Path(C_FOLDER, source).with_suffix(".c")
        declarations = [
            Path(*package.split("."), f"{name}.pxd")
            for package, names in re.findall(r"cimports\.(\S+) import (\([^)]*\)|.*)", text)
            for name in re.findall(r"\w+", names)
        ]
        times = [tree.newest_dependency(str(path))[0] for path in declarations if path.exists()]
        if generated.exists() and generated.stat().st_mtime < max(times, default=0):
            generated.unlink()


def extensions() -> list[Extension]:
    if os.environ.get("VISKA_SAT_NO_COMPILE"):  # the Makefile compiles in a step of its own
        return []
    write_event_codes()
    sources = sorted(Path("viska_sat").rglob("*.py"))
    compiled = [str(source) for source in sources if source.with_suffix(".pxd").exists()]
    forget_stale_c(compiled)
    modules = cythonize(
        [*compiled, Extension(SHARED, [])],
        shared_utility_qualified_name=SHARED,
        build_dir=C_FOLDER,
        language_level=3,
        nthreads=(os.cpu_count() or 0) if sys.platform == "linux" else 0,
        quiet=True,
    )
    # The largest go first, so that all cores finish together.
    return sorted([LOADER, *modules], key=lambda each: -os.path.getsize(each.sources[0]))


setup(
    packages=find_packages(include=["viska_sat*"]),
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildExtensions, "build_py": BuildPackage},
)
