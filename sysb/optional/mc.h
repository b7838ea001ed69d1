// MC, the package that makes code as a program runs, which docs/mc.md describes.
// globin(loadseg("mci386")) defines the routines.

MANIFEST
{ mc_a = 0; mc_b; mc_c; mc_d; mc_e; mc_f

  mc_add = 1; mc_addc; mc_alignc; mc_alignd; mc_and; mc_call; mc_cdq; mc_cmp; mc_datab
  mc_datak; mc_datal; mc_debug; mc_dec; mc_div; mc_dlab; mc_end; mc_endfn; mc_entry; mc_inc
  mc_jeq; mc_jge; mc_jgt; mc_jle; mc_jlt; mc_jmp; mc_jne; mc_lab; mc_lea; mc_lsh
  mc_mul; mc_mv; mc_mvsxb; mc_mvsxh; mc_mvb; mc_mvh; mc_mvzxb; mc_mvzxh; mc_neg; mc_nop
  mc_not; mc_or; mc_pop; mc_push; mc_rsh; mc_rtn; mc_seq
  mc_sge = 48; mc_sgt; mc_sle; mc_slt; mc_sne; mc_sub; mc_subc
  mc_udiv; mc_ujge; mc_ujgt; mc_ujle; mc_ujlt; mc_umul; mc_usge; mc_usgt; mc_usle; mc_uslt
  mc_xchg; mc_xor
}

GLOBAL
{ mc: 800  // The selected instance
  mcInit; mcSelect; mcCall; mcClose; mcPRF; mcNextlab; mcComment; mcDatap; mcCodep

  mcF; mcK; mcR; mcA; mcV; mcG; mcM; mcL; mcD; mcDX; mcDXs; mcDXsB
  mcJS; mcJL; mcJR
  mcRA; mcRV; mcRG; mcRM; mcRL; mcRD; mcRDX; mcRDXs; mcRDXsB
  mcRR; mcAR; mcVR; mcGR; mcMR; mcLR; mcDR; mcDXR; mcDXsR; mcDXsBR
  mcRK; mcAK; mcVK; mcGK; mcMK; mcLK; mcDK; mcDXK; mcDXsK; mcDXsBK
  mcKK; mcKKK
}
