// Tells libhdr, and any program that GETs it, that it is compiled for Cintpos.
$~CINTPOS $$CINTPOS $>CINTPOS
