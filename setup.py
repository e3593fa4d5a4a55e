"""Compile each module that has a .pxd beside it. All metadata is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCE = Path("src")
# These .pxd files hold inline C; the .py beside each is only its uncompiled stand-in.
HEADER_ONLY = {f"seriatim._native.{name}" for name in ("gil", "intrinsics", "objects")}
# Cython's memoryview support, built once and not into every module.
SHARED_RUNTIME = "seriatim._native._cython_runtime"
JOBS = os.cpu_count() or 1
# A level of optimisation in CFLAGS takes the place of ours.
FLAGS = [] if os.name == "nt" else ["-g0", *["-O3"] * ("-O" not in os.environ.get("CFLAGS", ""))]


def extension(name, source):
    return Extension(
        name,
        [source],
        define_macros=[("Py_LIMITED_API", "0x030B0000")],
        py_limited_api=True,
        extra_compile_args=FLAGS,
    )


def compiled_modules():
    modules = [extension(SHARED_RUNTIME, "_cython_runtime.c")]
    for header in sorted(SOURCE.rglob("*.pxd")):
        name = ".".join(header.relative_to(SOURCE).with_suffix("").parts)
        if name not in HEADER_ONLY:
            modules.append(extension(name, header.with_suffix(".py").as_posix()))
    return cythonize(
        modules,
        build_dir="build/generated",
        include_path=[str(SOURCE)],
        shared_utility_qualified_name=SHARED_RUNTIME,
        compiler_directives={
            "language_level": 3,
            "annotation_typing": False,
            "infer_types": True,
            "wraparound": False,
            "initializedcheck": False,
            "auto_pickle": False,
            "show_performance_hints": False,
        },
    )


setup(
    ext_modules=[] if os.environ.get("SERIATIM_NO_COMPILE") else compiled_modules(),
    options={"bdist_wheel": {"py_limited_api": "cp311"}, "build_ext": {"parallel": JOBS}},
)
