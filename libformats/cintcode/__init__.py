"""Cintcode, the byte code of the machine: its instruction table, encoding and flow."""
