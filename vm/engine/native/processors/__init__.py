"""All that depends on a processor's instructions, in a module for each. Any works on any host."""

from .arm64 import Arm64
from .processor import Processor
from .x86_64 import X86_64

PROCESSORS: dict[str, Processor] = {each.name: each for each in (X86_64(), Arm64())}
BY_ELF_MACHINE = {each.elf_machine: each for each in PROCESSORS.values()}
