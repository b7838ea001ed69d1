"""The observers of a Cintcode program: breakpoints, the debugger, dumps, profiles and checks.

A run that goes well and asks for none of these imports nothing from here.
"""
