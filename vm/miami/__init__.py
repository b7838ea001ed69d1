"""The Miami machine: its instructions, interrupts, paging and devices."""
