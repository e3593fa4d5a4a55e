"""Cross-compile a wheel, install it, and test it: for Windows under Wine, or Arm under qemu.

`make test-windows` and `make test-arm` run this after `make build`, whose generated C serves every
platform. Further arguments go to pytest, in place of the usual choice of tests.
"""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
GENERATED = ROOT / "build" / "generated"
PYTHON = "3.12"
LIBRARIES = [
    *("numpy", "scipy", "highspy", "matplotlib", "networkx", "openpyxl", "pandas", "rdata==1.1.0"),
    *("hypothesis", "igraph", "polars", "pytest", "rustworkx", "xlsxwriter"),
    *("python-calamine", "xlrd", "xlwt"),
]
# Wine 8 lacks this function, without which no library written in Rust loads.
RANDOM_BYTES = b"""
unsigned char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *to, unsigned long long count) {
    return SystemFunction036(to, count);
}
"""


def run(*command, **options):
    subprocess.run(list(map(str, command)), check=True, **options)


def host_module(*arguments, **options):
    run(sys.executable, "-m", *arguments, **options)


class Platform:
    """Subclasses name the tools. Everything is kept in build/<name>, and reused."""

    def __init__(self):
        self.folder = ROOT / "build" / self.name
        self.prefix = self.folder / "python"
        self.site = self.prefix / self.site_packages

    def install_tools(self):
        if not shutil.which("micromamba"):
            sys.exit("This needs micromamba, which fetches another platform's Python.")
        if not all(map(shutil.which, (self.compiler, self.emulator))):
            apt = [*["sudo"] * (os.geteuid() != 0), "env", "DEBIAN_FRONTEND=noninteractive"]
            apt += ["apt-get", "-qq"]
            run(*apt, "update")
            run(*apt, "install", "--yes", "--no-install-recommends", *self.debian_packages)

    def install_python(self):
        if (ready := self.prefix / "ready").exists():
            return
        shutil.rmtree(self.prefix, ignore_errors=True)
        source = ["--platform", self.conda_platform, "--override-channels", "-c", "conda-forge"]
        run("micromamba", "create", "-qy", "-p", self.prefix, *source, f"python={PYTHON}")
        self.adapt_python()
        target = ["--target", self.site, "--python-version", PYTHON, "--only-binary", ":all:"]
        target += [f"--platform={tag}" for tag in self.library_tags]
        quietly = ["--quiet", "--upgrade", "--no-warn-conflicts", "--no-compile"]
        host_module("pip", "install", *quietly, *target, "pip", *self.libraries)
        ready.touch()

    def adapt_python(self):
        pass

    def compiled(self, source):
        """The extension made from one C file, and its place in the wheel."""
        place = source.relative_to(GENERATED)
        place = place.relative_to("src") if place.parent.name else "seriatim/_native" / place
        place = place.with_suffix(self.suffix)
        target = self.folder / "extensions" / place
        if not target.exists() or target.stat().st_mtime < source.stat().st_mtime:
            target.parent.mkdir(parents=True, exist_ok=True)
            flags = ["-shared", "-w", "-fwrapv", "-DPy_LIMITED_API=0x030B0000", "-O1"]
            run(self.compiler, *flags, source, *self.python_flags(), "-o", target)
        return target, place

    def build_wheel(self):
        """The uncompiled wheel, with the extensions added and the platform's tags."""
        wheels = self.folder / "wheel"
        shutil.rmtree(wheels, ignore_errors=True)
        uncompiled = {**os.environ, "SERIATIM_NO_COMPILE": "1"}
        host_module("build", "--quiet", "--no-isolation", "--outdir", wheels, ROOT, env=uncompiled)
        host_module("wheel", "unpack", plain := next(wheels.glob("*.whl")), "--dest", wheels)
        plain.unlink()
        (tree,) = (path for path in wheels.iterdir() if path.is_dir())
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for extension, place in pool.map(self.compiled, GENERATED.rglob("*.c")):
                shutil.copy(extension, tree / place)
        (record,) = tree.glob("*.dist-info/WHEEL")
        text = record.read_text().replace("py3-none-any", f"cp311-abi3-{self.wheel_tag}")
        record.write_text(text.replace("Purelib: true", "Purelib: false"))
        host_module("wheel", "pack", tree, "--dest-dir", wheels)
        return next(wheels.glob("*.whl"))

    def emulated(self, *command, **settings):
        """Through pipes, since Wine cannot write to a redirected file."""
        inherited = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        with subprocess.Popen(
            [self.emulator, *map(str, command)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=ROOT,
            env=inherited | settings,
        ) as process:
            process.stdin.close()
            while output := process.stdout.read1():
                sys.stdout.buffer.write(output)
                sys.stdout.flush()
        if process.returncode:
            sys.exit(process.returncode)

    def test(self, arguments):
        self.install_tools()
        self.install_python()
        wheel = self.build_wheel().relative_to(ROOT)
        alone = ["--quiet", "--no-index", "--no-deps", "--no-compile", "--no-warn-script-location"]
        self.python("-m", "pip", "install", *alone, "--force-reinstall", wheel)
        self.python("-W", "error", "-c", "import seriatim; seriatim.seriate([[1, 0], [1, 1]])")
        for choice in [arguments] if arguments else self.tests:
            self.python("-m", "pytest", "-q", "-p", "no:cacheprovider", *choice)


def quick_tests():
    """By file, since the other files import libraries that are not installed here."""
    files = sorted((ROOT / "tests").rglob("test_*.py"))
    marked = [path.relative_to(ROOT) for path in files if "mark.quick" in path.read_text()]
    return ["-m", "quick", *marked]


class Windows(Platform):
    name, conda_platform, wheel_tag = "windows", "win-64", "win_amd64"
    compiler, emulator = "x86_64-w64-mingw32-gcc", "wine"
    debian_packages = ("wine", "wine64", "gcc-mingw-w64-x86-64-win32")
    site_packages, suffix, library_tags = "Lib/site-packages", ".pyd", ("win_amd64",)
    libraries = (*LIBRARIES, "colorama", "tzdata")  # pip reads the markers as on Linux
    tests = (quick_tests(), ["-m", "not quick and not slow", "tests/cli"])

    def wine(self, *command):
        self.emulated(
            *command,
            WINEPREFIX=str(self.folder / "wine"),
            WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=;ucrtbase=n,b",
            WINEDEBUG="-all",
            MPLBACKEND="agg",  # there is no screen
        )

    def python(self, *arguments):
        self.wine(self.prefix / "python.exe", *arguments)

    def adapt_python(self):
        shutil.rmtree(self.prefix / "lib", ignore_errors=True)  # Wine confuses it with Lib
        self.wine("wineboot", "-i")
        self.wine("winecfg", "-v", "win10")
        # Wine 8 has neither WMI nor CopyFile2.
        (self.prefix / "DLLs" / "_wmi.pyd").unlink()
        copying = self.prefix / "Lib" / "shutil.py"
        copying.write_text(copying.read_text().replace('hasattr(_winapi, "CopyFile2")', "False"))
        system = self.folder / "wine" / "drive_c" / "windows" / "system32"
        if not (library := system / "bcryptprimitives.dll").exists():
            run(self.compiler, "-shared", "-xc", "-", "-o", library, input=RANDOM_BYTES)

    def python_flags(self):
        return [f"-I{self.prefix}/include", self.prefix / "python3.dll"]


class Arm(Platform):
    name, conda_platform, wheel_tag = "arm", "linux-aarch64", "linux_aarch64"
    compiler, emulator = "aarch64-linux-gnu-gcc", "qemu-aarch64-static"
    debian_packages = ("qemu-user-static", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross")
    site_packages, suffix = f"lib/python{PYTHON}/site-packages", ".abi3.so"
    library_tags = ("manylinux_2_28_aarch64", "manylinux2014_aarch64")
    libraries = LIBRARIES
    # qemu in user mode cannot start a second Arm program, as this one test does.
    tests = ([*quick_tests(), "-k", "not test_a_pickle_is_the_first_to_import_seriatim"],)

    def python(self, *arguments):
        machine = ["-cpu", "cortex-a72", "-L", "/usr/aarch64-linux-gnu"]
        self.emulated(*machine, self.prefix / "bin" / "python", *arguments)

    def python_flags(self):
        return ["-fPIC", f"-I{self.prefix}/include/python{PYTHON}"]


if __name__ == "__main__":
    {"windows": Windows, "arm": Arm}[sys.argv[1]]().test(sys.argv[2:])
