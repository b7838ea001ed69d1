"""natbcpl: BCPL to a static Linux executable, by one of two routes.

    i386.py   NAME.b -- bcpl --> NAME.sial -- sial-386 --> NAME.s -- as --> NAME.o -- ld -->
    flat.py   NAME.b -- bcpl --> NAME.ocode -- ocode-llvm --> NAME.o -- our linker -->

The runtime is `sysb/native`, whose BCPL is compiled to SIAL and OCODE when cintkit is built. A
classic program is linked with `sysb/classic` too.
"""
