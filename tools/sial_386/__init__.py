"""sial-386: SIAL to GNU assembler text for i386. `docs/sial.md` has the calling convention."""
