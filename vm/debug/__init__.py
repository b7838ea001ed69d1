"""Watching a Cintcode program: fault reports, dumps, the debugger, limits and profiles.

A run that goes well and asks for none of these imports nothing from here.
"""
