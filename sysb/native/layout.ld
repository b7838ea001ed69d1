/* The memory of a native program. natbcpl defines bcpl.memory_words and bcpl.stack_words. */

ENTRY(bcpl.start)

SECTIONS
{
  . = 0x08048000 + SIZEOF_HEADERS;
  .text : { *(.text) }
  .rodata : ALIGN(4)
  {
    bcpl.globals = .;   *(.bcpl.globals)   bcpl.globals_end = .;
    bcpl.functions = .; *(.bcpl.functions) bcpl.functions_end = .;
    *(.rodata)
  }

  . = ALIGN(0x1000);
  .data : { *(.data) }
  .bss : ALIGN(16)
  {
    *(.bss)
    . = ALIGN(16);
    bcpl.heap = .;
    . += 4 * bcpl.memory_words;
  }

  /DISCARD/ : { *(.note.*) }
}
