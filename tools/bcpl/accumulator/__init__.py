"""From OCODE's stack to three registers: what the Cintcode and SIAL generators have in common."""
