"""conda-forge's Python for x86-64 Windows, under Debian's Wine."""

import subprocess

from .support import (
    BUILD_DEPENDENCIES,
    Host,
    conda_environment,
    copy_cintkit,
    debian_packages,
    install_dependencies,
    made_once,
    obey,
    pip,
    requirements,
)

_WINE, _SERVER = "/usr/lib/wine/wine64", "/usr/lib/wine/wineserver64"
_PLATFORM, _VERSION = "win_amd64", "3.14"


def prepare(folder):
    debian_packages("wine64")
    env = {
        "WINEPREFIX": str(folder / "wine"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",  # None is wanted.
        "LC_ALL": "C.UTF-8",  # Wine takes the encoding of files' names from it.
        "DISPLAY": "",
    }
    home = made_once(folder / "python", _install_python, (_VERSION, requirements()))
    needed = [*requirements(), *BUILD_DEPENDENCIES]
    wheels = made_once(
        folder / "wheels",
        lambda wheels: pip("download", _PLATFORM, _VERSION, "--dest", wheels, *needed),
        (_VERSION, needed),
    )
    copy_cintkit(home / "Lib/site-packages")
    made_once(folder / "wine", lambda _: _make_windows(env))
    _start_wine(env)
    try:
        yield Host([_WINE, str(home / "python.exe")], env, True, wheels=wheels, path=_on_drive_z)
    finally:
        subprocess.run([_SERVER, "--kill"], env=env)


def _install_python(home):
    conda_environment(home, "--platform", "win-64", f"python={_VERSION}", "pip")
    _spare_wine(home)
    install_dependencies(home / "Lib/site-packages", _PLATFORM, _VERSION)


def _spare_wine(home):
    """Keep Python's library from two calls that Wine lacks. It has other ways to do both."""
    (home / "DLLs/_wmi.pyd").unlink(missing_ok=True)
    with (home / "Lib/shutil.py").open("a") as shutil:
        shutil.write("import _winapi; vars(_winapi).pop('CopyFile2', None)\n")


def _make_windows(env):
    obey(_WINE, "winecfg", "-v", "win10", env=env)
    obey(_SERVER, "--wait", env=env)


def _start_wine(env):
    """Left to itself, Wine would start anew for each command, and hold its pipes for seconds."""
    quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    subprocess.run([_SERVER, "--persistent=600"], env=env, **quiet)  # It may be running already.
    subprocess.run([_WINE, "wineboot"], env=env, check=True, **quiet)


def _on_drive_z(path):
    return "Z:" + str(path).replace("/", "\\")
