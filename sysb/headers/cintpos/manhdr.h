// The types of the packets that handler tasks take. docs/cintpos.md says which each one serves.

MANIFEST
{ Action_nil = 0
  Action_startup = 100; Action_getblock; Action_untilfree; Action_setmap; Action_die
  Action_resumework; Action_locateobject; Action_setaccess; Action_write; Action_read
  Action_closeinput = 110; Action_closeoutput; Action_closeinoutput; Action_close; Action_end
  Action_freelock; Action_deleteobject; Action_renameobject; Action_getremipaddr; Action_copydir
  Action_note = 120; Action_point; Action_createdir; Action_examineobject; Action_examinenext
  Action_discinfo; Action_findinput; Action_findoutput; Action_findinoutput; Action_findappend
  Action_setcomment = 130; Action_aliasobject; Action_setroot; Action_endtoinput; Action_rewind
  Action_self_immolation; Action_ttyin; Action_ttyout; Action_exclusiveinput; Action_exclusiverdch
  Action_devices = 140; Action_debug
}
