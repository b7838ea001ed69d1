"""What the hosts and their cases share."""

from .host import Host, Visit
from .preparing import (
    BUILD_DEPENDENCIES,
    conda_environment,
    copy_cintkit,
    debian_packages,
    install_dependencies,
    made_once,
    obey,
    pip,
    requirements,
)

__all__ = [
    "BUILD_DEPENDENCIES",
    "Host",
    "Visit",
    "conda_environment",
    "copy_cintkit",
    "debian_packages",
    "install_dependencies",
    "made_once",
    "obey",
    "pip",
    "requirements",
]
