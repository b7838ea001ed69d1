"""Sockets, for the TCP device of Cintpos and for Sys_callc, and work that waits without blocking."""
