// The one table of MC's operations: their names, and the operands that each may have.

MANIFEST
{ // The kinds of operand, by the letters of the routines' names. Those from A are in memory.
  Mode_none = 0; Mode_k; Mode_r; Mode_target; Mode_via
  Mode_a; Mode_v; Mode_g; Mode_m; Mode_l; Mode_d; Mode_dx; Mode_dxs; Mode_dxsb

  // The forms of instruction, as bits. An M is any operand in memory.
  Form_f = 1; Form_k = 2; Form_r = 4; Form_m = 8; Form_l = #x10; Form_jump = #x20
  Form_rm = #x40; Form_rr = #x80; Form_rk = #x100; Form_mr = #x200; Form_mk = #x400
  Form_kk = #x800; Form_kkk = #x1000

  Forms_unary = Form_r | Form_m; Forms_source = Form_k | Forms_unary
  Forms_load = Form_rm | Form_rr; Forms_store = Form_mr | Form_mk; Forms_shift = Form_rr | Form_rk
  Forms_binary = Forms_load | Forms_store | Form_rk

  // A condition is the outcomes of a comparison in which it holds.
  If_less = 1; If_equal = 2; If_greater = 4; If_any = 7; If_unsigned = 8
  If_ne = If_less | If_greater; If_le = If_less | If_equal; If_ge = If_greater | If_equal

  Row_name = 0; Row_forms; Row_condition; Row_upb = Row_condition
}

LET fillrow(row, name, forms, condition) = VALOF
{ row!Row_name, row!Row_forms, row!Row_condition := name, forms, condition
  RESULTIS TRUE
}

// Fills a vector with an operation's row, and tells whether there is such an operation.
LET lookup(op, row) = VALOF SWITCHON op INTO
{ DEFAULT:        RESULTIS FALSE
  CASE mc_add:    RESULTIS fillrow(row, "ADD", Forms_binary, 0)
  CASE mc_addc:   RESULTIS fillrow(row, "ADDC", Forms_binary, 0)
  CASE mc_alignc: RESULTIS fillrow(row, "ALIGNC", Form_k, 0)
  CASE mc_alignd: RESULTIS fillrow(row, "ALIGND", Form_k, 0)
  CASE mc_and:    RESULTIS fillrow(row, "AND", Forms_binary, 0)
  CASE mc_call:   RESULTIS fillrow(row, "CALL", Form_kk, 0)
  CASE mc_cdq:    RESULTIS fillrow(row, "CDQ", Form_f, 0)
  CASE mc_cmp:    RESULTIS fillrow(row, "CMP", Forms_binary, 0)
  CASE mc_datab:  RESULTIS fillrow(row, "DATAB", Form_k, 0)
  CASE mc_datak:  RESULTIS fillrow(row, "DATAK", Form_k, 0)
  CASE mc_datal:  RESULTIS fillrow(row, "DATAL", Form_l, 0)
  CASE mc_debug:  RESULTIS fillrow(row, "DEBUG", Form_k, 0)
  CASE mc_dec:    RESULTIS fillrow(row, "DEC", Forms_unary, 0)
  CASE mc_div:    RESULTIS fillrow(row, "DIV", Forms_source, 0)
  CASE mc_dlab:   RESULTIS fillrow(row, "DLAB", Form_l, 0)
  CASE mc_end:    RESULTIS fillrow(row, "END", Form_f, 0)
  CASE mc_endfn:  RESULTIS fillrow(row, "ENDFN", Form_f, 0)
  CASE mc_entry:  RESULTIS fillrow(row, "ENTRY", Form_kkk, 0)
  CASE mc_inc:    RESULTIS fillrow(row, "INC", Forms_unary, 0)
  CASE mc_jeq:    RESULTIS fillrow(row, "JEQ", Form_jump, If_equal)
  CASE mc_jge:    RESULTIS fillrow(row, "JGE", Form_jump, If_ge)
  CASE mc_jgt:    RESULTIS fillrow(row, "JGT", Form_jump, If_greater)
  CASE mc_jle:    RESULTIS fillrow(row, "JLE", Form_jump, If_le)
  CASE mc_jlt:    RESULTIS fillrow(row, "JLT", Form_jump, If_less)
  CASE mc_jmp:    RESULTIS fillrow(row, "JMP", Form_jump, If_any)
  CASE mc_jne:    RESULTIS fillrow(row, "JNE", Form_jump, If_ne)
  CASE mc_lab:    RESULTIS fillrow(row, "LAB", Form_l, 0)
  CASE mc_lea:    RESULTIS fillrow(row, "LEA", Form_rm, 0)
  CASE mc_lsh:    RESULTIS fillrow(row, "LSH", Forms_shift, 0)
  CASE mc_mul:    RESULTIS fillrow(row, "MUL", Forms_source, 0)
  CASE mc_mv:     RESULTIS fillrow(row, "MV", Forms_binary, 0)
  CASE mc_mvb:    RESULTIS fillrow(row, "MVB", Forms_store, 0)
  CASE mc_mvh:    RESULTIS fillrow(row, "MVH", Forms_store, 0)
  CASE mc_mvsxb:  RESULTIS fillrow(row, "MVSXB", Forms_load, 0)
  CASE mc_mvsxh:  RESULTIS fillrow(row, "MVSXH", Forms_load, 0)
  CASE mc_mvzxb:  RESULTIS fillrow(row, "MVZXB", Forms_load, 0)
  CASE mc_mvzxh:  RESULTIS fillrow(row, "MVZXH", Forms_load, 0)
  CASE mc_neg:    RESULTIS fillrow(row, "NEG", Forms_unary, 0)
  CASE mc_nop:    RESULTIS fillrow(row, "NOP", Form_f, 0)
  CASE mc_not:    RESULTIS fillrow(row, "NOT", Forms_unary, 0)
  CASE mc_or:     RESULTIS fillrow(row, "OR", Forms_binary, 0)
  CASE mc_pop:    RESULTIS fillrow(row, "POP", Forms_unary, 0)
  CASE mc_push:   RESULTIS fillrow(row, "PUSH", Forms_source, 0)
  CASE mc_rsh:    RESULTIS fillrow(row, "RSH", Forms_shift, 0)
  CASE mc_rtn:    RESULTIS fillrow(row, "RTN", Form_f, 0)
  CASE mc_seq:    RESULTIS fillrow(row, "SEQ", Form_r, If_equal)
  CASE mc_sge:    RESULTIS fillrow(row, "SGE", Form_r, If_ge)
  CASE mc_sgt:    RESULTIS fillrow(row, "SGT", Form_r, If_greater)
  CASE mc_sle:    RESULTIS fillrow(row, "SLE", Form_r, If_le)
  CASE mc_slt:    RESULTIS fillrow(row, "SLT", Form_r, If_less)
  CASE mc_sne:    RESULTIS fillrow(row, "SNE", Form_r, If_ne)
  CASE mc_sub:    RESULTIS fillrow(row, "SUB", Forms_binary, 0)
  CASE mc_subc:   RESULTIS fillrow(row, "SUBC", Forms_binary, 0)
  CASE mc_udiv:   RESULTIS fillrow(row, "UDIV", Forms_source, 0)
  CASE mc_ujge:   RESULTIS fillrow(row, "UJGE", Form_jump, If_unsigned | If_ge)
  CASE mc_ujgt:   RESULTIS fillrow(row, "UJGT", Form_jump, If_unsigned | If_greater)
  CASE mc_ujle:   RESULTIS fillrow(row, "UJLE", Form_jump, If_unsigned | If_le)
  CASE mc_ujlt:   RESULTIS fillrow(row, "UJLT", Form_jump, If_unsigned | If_less)
  CASE mc_umul:   RESULTIS fillrow(row, "UMUL", Forms_source, 0)
  CASE mc_usge:   RESULTIS fillrow(row, "USGE", Form_r, If_unsigned | If_ge)
  CASE mc_usgt:   RESULTIS fillrow(row, "USGT", Form_r, If_unsigned | If_greater)
  CASE mc_usle:   RESULTIS fillrow(row, "USLE", Form_r, If_unsigned | If_le)
  CASE mc_uslt:   RESULTIS fillrow(row, "USLT", Form_r, If_unsigned | If_less)
  CASE mc_xchg:   RESULTIS fillrow(row, "XCHG", Forms_load, 0)
  CASE mc_xor:    RESULTIS fillrow(row, "XOR", Forms_binary, 0)
}
