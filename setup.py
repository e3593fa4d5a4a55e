"""Compile each module that has a .pxd beside it. All metadata is in pyproject.toml."""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.errors import PlatformError

SOURCE = Path("src")
# These .pxd files hold inline C; the .py beside each is only its uncompiled stand-in.
HEADER_ONLY = {f"seriatim._native.{name}" for name in ("gil", "intrinsics", "objects")}
# Cython's memoryview support, built once and not into every module.
SHARED_RUNTIME = "seriatim._native._cython_runtime"
JOBS = os.cpu_count() or 1
# A level of optimisation in CFLAGS takes the place of ours.
FLAGS = [] if os.name == "nt" else ["-g0", *["-O3"] * ("-O" not in os.environ.get("CFLAGS", ""))]
HAS_STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")


def has_compiler():
    """Whether there is one at all. If there is and it fails, so does the build."""
    if os.name == "nt":
        from distutils.ccompiler import new_compiler  # supplied by setuptools

        try:
            new_compiler().initialize()
        except PlatformError:
            return False
        return True
    command = shlex.split(os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc")
    found = shutil.which(command[0])
    if found and sys.platform == "darwin" and Path(found).parent == Path("/usr/bin"):
        # Without Apple's tools, this program only offers to install them.
        return subprocess.run(["/usr/bin/xcode-select", "-p"], capture_output=True).returncode == 0
    return found is not None


def should_compile():
    if os.environ.get("SERIATIM_NO_COMPILE"):
        return False
    if os.environ.get("SERIATIM_MUST_COMPILE") or os.environ.get("CIBUILDWHEEL") or has_compiler():
        return True
    print("No C compiler was found, so seriatim's kernels stay uncompiled.", file=sys.stderr)
    return False


def extension(name, source):
    return Extension(
        name,
        [source],
        define_macros=[("Py_LIMITED_API", "0x030B0000")] * HAS_STABLE_ABI,
        py_limited_api=HAS_STABLE_ABI,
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
    ext_modules=compiled_modules() if should_compile() else [],
    options={
        "bdist_wheel": {"py_limited_api": "cp311"} if HAS_STABLE_ABI else {},
        "build_ext": {"parallel": JOBS},
    },
)
