"""The operating system, as every tool and machine meets it. Nothing here knows of any machine."""
