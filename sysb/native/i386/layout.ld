/* The memory of a native program. natbcpl defines bcpl.memory_words and bcpl.stack_words. */

ENTRY(bcpl.start)

SECTIONS
{
  . = 0x08048000 + SIZEOF_HEADERS;
  .text : { *(.text) }
  . = ALIGN(0x1000);
  bcpl.text_end = .;
  .rodata : ALIGN(4)
  {
    bcpl.globals = .;   *(.bcpl.globals)   bcpl.globals_end = .;
    bcpl.functions = .; *(.bcpl.functions) bcpl.functions_end = .;
    *(.rodata)
  }

  . = ALIGN(0x1000);
  .data : { *(.data) }
  .bss : { *(.bss) }
  bcpl.heap = ALIGN(0x1000);  /* The runtime maps it, so that it can say if there is no room. */

  /DISCARD/ : { *(.note.*) }
}
