"""The Cintcode generator's last part: steps become bytes, and routines a section."""
