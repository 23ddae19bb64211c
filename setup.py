"""Compiles every module that has a .pxd file beside it."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import find_packages, setup

compiled = [
    str(source)
    for source in sorted(Path("viska_sat").rglob("*.py"))
    if source.with_suffix(".pxd").exists()
]

setup(
    packages=find_packages(include=["viska_sat*"]),
    ext_modules=cythonize(compiled, build_dir="build/cython", language_level=3),
)
