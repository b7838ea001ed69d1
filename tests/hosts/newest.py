"""The newest Python that conda-forge has for this machine."""

from .support import (
    BUILD_DEPENDENCIES,
    Host,
    conda_environment,
    copy_cintkit,
    made_once,
    obey,
    requirements,
)

_SITE_PACKAGES = "import sysconfig; print(sysconfig.get_path('purelib'))"


def prepare(folder):
    wheels, needed = folder / "wheels", [*requirements(), *BUILD_DEPENDENCIES]
    python = folder / "python/bin/python"

    def install(home):
        conda_environment(home, "python", "pip")
        obey(python, "-m", "pip", "download", "--only-binary=:all:", "--dest", wheels, *needed)
        obey(python, "-m", "pip", "install", "--no-index", "--find-links", wheels, *requirements())

    made_once(folder / "python", install, needed)
    copy_cintkit(folder / obey(python, "-c", _SITE_PACKAGES).strip())
    yield Host([str(python)], wheels=wheels)
