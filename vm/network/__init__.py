"""Sockets, for Cintpos's TCP device and for Sys_callc, and work that waits without blocking."""
