"""The Miami machine's instructions, and its object and executable files."""
