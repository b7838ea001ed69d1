// Tells libhdr, and any program that GETs it, which edition it is compiled for.
$~EDITION2015 $$EDITION2015 $>EDITION2015
