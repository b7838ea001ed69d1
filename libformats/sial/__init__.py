"""SIAL, the portable assembly language: its statements, its text files, and its flow."""
