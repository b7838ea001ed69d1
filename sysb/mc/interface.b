// The routines that mc.h declares.

// Obeys a directive that needs no function to be open, and tells whether it was one.
LET direct(op, v) = VALOF
{ SWITCHON op INTO
  { DEFAULT:        RESULTIS FALSE
    CASE mc_alignc: isalignment(v!0); ENDCASE
    CASE mc_alignd: aligndata(v!0); ENDCASE
    CASE mc_datab:  datavalue(1, v!0); ENDCASE
    CASE mc_datak:  datavalue(bytesperword, v!0); ENDCASE
    CASE mc_datal:  IF islabel(v!0) DO dataaddress(v!0); ENDCASE
    CASE mc_debug:  mc!Mc_level := v!0; ENDCASE
    CASE mc_dlab:   IF islabel(v!0) DO datalabel(v!0); ENDCASE
    CASE mc_end:    endcode(); ENDCASE
    CASE mc_endfn:  endfunction(); ENDCASE
    CASE mc_entry:  enter(v!0, v!1, v!2)
  }
  RESULTIS TRUE
}

// Writes the code of an instruction whose operands have been placed.
LET generate(op, row, x, y) BE SWITCHON op INTO
{ CASE mc_add:   compare(op_add, Flags_added, x, y); RETURN
  CASE mc_sub:   compare(op_sub, Flags_subtracted, x, y); RETURN
  CASE mc_cmp:   compare(0, Flags_subtracted, x, y); RETURN
  CASE mc_addc:  withcarry(op_add, Flags_added, x, y); RETURN
  CASE mc_subc:  withcarry(op_sub, Flags_subtracted, x, y); RETURN
  CASE mc_and:   bitwise(op_and, x, y); RETURN
  CASE mc_or:    bitwise(op_or, x, y); RETURN
  CASE mc_xor:   bitwise(op_xor, x, y); RETURN
  CASE mc_lsh:   shift(op_lsh, x, y); RETURN
  CASE mc_rsh:   shift(op_rsh, x, y); RETURN
  CASE mc_inc:   unary(op_a1, x); RETURN
  CASE mc_dec:   unary(op_s1, x); RETURN
  CASE mc_neg:   unary(op_neg, x); RETURN
  CASE mc_not:   unary(op_not, x); RETURN
  CASE mc_mul:   multiply(signedhigh, x); RETURN
  CASE mc_umul:  multiply(unsignedhigh, x); RETURN
  CASE mc_div:   divide(signedquotient, x); RETURN
  CASE mc_udiv:  divide(unsignedquotient, x); RETURN
  CASE mc_cdq:   extendsign(); RETURN
  CASE mc_mv:    fetch(y); load(y); store(x); RETURN
  CASE mc_mvb:   movebyte(x, y); RETURN
  CASE mc_mvh:   movehalf(x, y); RETURN
  CASE mc_mvsxb: extend(8, TRUE, x, y); RETURN
  CASE mc_mvsxh: extend(16, TRUE, x, y); RETURN
  CASE mc_mvzxb: extend(8, FALSE, x, y); RETURN
  CASE mc_mvzxh: extend(16, FALSE, x, y); RETURN
  CASE mc_lea:   loadaddress(y); store(x); RETURN
  CASE mc_xchg:  exchange(x, y); RETURN
  CASE mc_push:  push(x); RETURN
  CASE mc_pop:   pop(x); RETURN
  CASE mc_call:  callfunction(x!Operand_numbers!0, x!Operand_numbers!1); RETURN
  CASE mc_rtn:   giveback(); RETURN
  CASE mc_lab:   codelabel(x!Operand_at); RETURN
  CASE mc_nop:   putbyte(op_nop); RETURN
  DEFAULT:       TEST row!Row_forms = Form_jump
                 THEN jump(row!Row_condition, x)
                 ELSE setif(row!Row_condition, x)
}

// The register whose value the i386 leaves in its flags, though the manual does not; or -1.
LET registertested(op, x) = VALOF SWITCHON op INTO
{ CASE mc_inc: CASE mc_dec: CASE mc_neg: CASE mc_and: CASE mc_or: CASE mc_xor:
    IF x!Operand_mode = Mode_r RESULTIS x!Operand_numbers!0
  DEFAULT: RESULTIS -1
}

LET isinfunction(name) = mc!Mc_entry -> TRUE, mistake("%s lies outside any function", name)

// Every instruction and directive comes here. Each operand is a mode and a vector of numbers.
LET obey(op, form, xmode, xnumbers, ymode, ynumbers) BE
{ LET row = VEC Row_upb
  LET x = VEC Operand_upb
  LET y = VEC Operand_upb
  needinstance()
  UNLESS lookup(op, row) DO { mistake("there is no operation %n", op); RETURN }
  UNLESS (row!Row_forms & form) ~= 0 DO
  { mistake("%s cannot have operands of that kind", row!Row_name)
    RETURN
  }
  x!Operand_mode, x!Operand_numbers := row!Row_forms = Form_l -> Mode_target, xmode, xnumbers
  y!Operand_mode, y!Operand_numbers := ymode, ynumbers
  IF (mc!Mc_level & List_instructions) ~= 0 DO listinstruction(op, row!Row_name, x, y)
  IF direct(op, xnumbers) RETURN
  UNLESS isinfunction(row!Row_name) & isfit(x) & isfit(y) RETURN
  makeroom(Room_instruction)
  place(x); place(y)
  generate(op, row, x, y)
  UNLESS form = Form_jump DO mc!Mc_tested := registertested(op, x)
}

LET one(op, form, mode, numbers) BE obey(op, form, mode, numbers, Mode_none, numbers)

// A register and then an operand in memory; that and then a register; that and then a constant.
// The numbers are all the arguments after the operation, of which those in memory are `count`.
LET frommemory(op, mode, numbers) BE obey(op, Form_rm, Mode_r, numbers, mode, numbers + 1)

LET fromregister(op, mode, numbers, count) BE
  obey(op, Form_mr, mode, numbers, Mode_r, numbers + count)

LET fromconstant(op, mode, numbers, count) BE
  obey(op, Form_mk, mode, numbers, Mode_k, numbers + count)

LET mcF(op) BE one(op, Form_f, Mode_none, @op)
LET mcK(op, k) BE one(op, Form_k, Mode_k, @k)
LET mcR(op, r) BE one(op, Form_r, Mode_r, @r)
LET mcA(op, n) BE one(op, Form_m, Mode_a, @n)
LET mcV(op, n) BE one(op, Form_m, Mode_v, @n)
LET mcG(op, n) BE one(op, Form_m, Mode_g, @n)
LET mcM(op, p) BE one(op, Form_m, Mode_m, @p)
LET mcL(op, n) BE one(op, Form_m | Form_l, Mode_l, @n)
LET mcD(op, d) BE one(op, Form_m, Mode_d, @d)
LET mcDX(op, d, x) BE one(op, Form_m, Mode_dx, @d)
LET mcDXs(op, d, x, s) BE one(op, Form_m, Mode_dxs, @d)
LET mcDXsB(op, d, x, s, b) BE one(op, Form_m, Mode_dxsb, @d)
LET mcJS(op, n) BE one(op, Form_jump, Mode_target, @n)
LET mcJL(op, n) BE one(op, Form_jump, Mode_target, @n)
LET mcJR(op, r) BE one(op, Form_jump, Mode_via, @r)
LET mcKK(op, k1, k2) BE one(op, Form_kk, Mode_k, @k1)
LET mcKKK(op, k1, k2, k3) BE one(op, Form_kkk, Mode_k, @k1)

LET mcRA(op, r, n) BE frommemory(op, Mode_a, @r)
LET mcRV(op, r, n) BE frommemory(op, Mode_v, @r)
LET mcRG(op, r, n) BE frommemory(op, Mode_g, @r)
LET mcRM(op, r, p) BE frommemory(op, Mode_m, @r)
LET mcRL(op, r, n) BE frommemory(op, Mode_l, @r)
LET mcRD(op, r, d) BE frommemory(op, Mode_d, @r)
LET mcRDX(op, r, d, x) BE frommemory(op, Mode_dx, @r)
LET mcRDXs(op, r, d, x, s) BE frommemory(op, Mode_dxs, @r)
LET mcRDXsB(op, r, d, x, s, b) BE frommemory(op, Mode_dxsb, @r)

LET mcRR(op, r1, r2) BE obey(op, Form_rr, Mode_r, @r1, Mode_r, @r2)
LET mcAR(op, n, r) BE fromregister(op, Mode_a, @n, 1)
LET mcVR(op, n, r) BE fromregister(op, Mode_v, @n, 1)
LET mcGR(op, n, r) BE fromregister(op, Mode_g, @n, 1)
LET mcMR(op, p, r) BE fromregister(op, Mode_m, @p, 1)
LET mcLR(op, n, r) BE fromregister(op, Mode_l, @n, 1)
LET mcDR(op, d, r) BE fromregister(op, Mode_d, @d, 1)
LET mcDXR(op, d, x, r) BE fromregister(op, Mode_dx, @d, 2)
LET mcDXsR(op, d, x, s, r) BE fromregister(op, Mode_dxs, @d, 3)
LET mcDXsBR(op, d, x, s, b, r) BE fromregister(op, Mode_dxsb, @d, 4)

LET mcRK(op, r, k) BE obey(op, Form_rk, Mode_r, @r, Mode_k, @k)
LET mcAK(op, n, k) BE fromconstant(op, Mode_a, @n, 1)
LET mcVK(op, n, k) BE fromconstant(op, Mode_v, @n, 1)
LET mcGK(op, n, k) BE fromconstant(op, Mode_g, @n, 1)
LET mcMK(op, p, k) BE fromconstant(op, Mode_m, @p, 1)
LET mcLK(op, n, k) BE fromconstant(op, Mode_l, @n, 1)
LET mcDK(op, d, k) BE fromconstant(op, Mode_d, @d, 1)
LET mcDXK(op, d, x, k) BE fromconstant(op, Mode_dx, @d, 2)
LET mcDXsK(op, d, x, s, k) BE fromconstant(op, Mode_dxs, @d, 3)
LET mcDXsBK(op, d, x, s, b, k) BE fromconstant(op, Mode_dxsb, @d, 4)

// The register may be left out, so `given` may be anything.
LET mcPRF(format, given) BE
{ LET register = mc_a
  FOR each = mc_a TO mc_f IF each = given DO register := each
  needinstance()
  IF mc!Mc_level DO listprint(format, register)
  IF isinfunction("PRF") DO { makeroom(Room_instruction); printregister(format, register) }
}

LET mcComment(format, a, b, c, d, e, f, g, h, i, j, k) BE
{ needinstance()
  IF (mc!Mc_level & List_comments) ~= 0 DO writef(format, a, b, c, d, e, f, g, h, i, j, k)
}

LET mcNextlab() = VALOF
{ needinstance()
  mc!Mc_lastlabel := mc!Mc_lastlabel + 1
  RESULTIS mc!Mc_lastlabel
}

LET mcDatap() = VALOF { needinstance(); RESULTIS mc!Mc_datap - (mc << B2Wsh) }

LET mcCodep() = VALOF { needinstance(); RESULTIS mc!Mc_codebytes + mc!Mc_codep }

// A new instance, or 0 if there is no store. Its code takes store as it grows, whatever `csize`.
LET mcInit(maxfno, dsize, csize) = VALOF
{ LET upb = Mc_size + maxfno + dsize
  LET instance = 0 <= maxfno < upb & 0 <= dsize < upb -> getvec(upb), 0
  UNLESS instance RESULTIS 0
  sys(Sys_fill, instance, upb + 1, 0)
  instance!Mc_seal, instance!Mc_maxfno := instance, maxfno
  instance!Mc_functions := instance + Mc_size
  FOR fno = 0 TO maxfno DO instance!Mc_functions!fno := undefined
  instance!Mc_datap := instance + Mc_size + maxfno + 1 << B2Wsh
  instance!Mc_dataend := instance + upb + 1 << B2Wsh
  instance!Mc_piecewords := Piece_first
  instance!Mc_blocks, instance!Mc_callees := vector_new(), vector_new()
  FOR field = Mc_labels TO Mc_targets DO instance!field := vector_new()
  RESULTIS instance
}

LET mcSelect(instance) BE mc := instance

LET mcClose() BE IF mc DO
{ needinstance()
  WHILE vector_size(mc!Mc_blocks) DO freevec(vector_pop(mc!Mc_blocks))
  vector_free(mc!Mc_blocks); vector_free(mc!Mc_callees)
  FOR field = Mc_labels TO Mc_targets DO vector_free(mc!field)
  mc!Mc_seal := 0
  freevec(mc)
  mc := 0
}

// The arguments of the call are the words of the frame, from Slot_registers.
LET mcCall(fno, a1, a2, a3) = VALOF
{ LET function = 0
  needinstance()
  function := 0 <= fno <= mc!Mc_maxfno -> mc!Mc_functions!fno, undefined
  RESULTIS function(0, 0, 0, 0, 0, 0, mc!Mc_stack + Frame_deepest, 0, 0, 0, 0, 0, a1, a2, a3)
}
