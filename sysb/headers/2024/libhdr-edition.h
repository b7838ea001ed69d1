// Tells libhdr, and any program that GETs it, which edition it is compiled for.
$~EDITION2024 $$EDITION2024 $>EDITION2024
