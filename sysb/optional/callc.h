// The operations of sys(Sys_callc, ...), which docs/extending.md describes.

MANIFEST
{ c_name2ipaddr = 101; c_name2port; c_newsocket; c_reuseaddr; c_setsndbufsz; c_setrcvbufsz
  c_tcpbind; c_tcpconnect; c_tcplisten; c_tcpaccept; c_tcpclose
  c_fd_zero; c_fd_set; c_fd_isset; c_select; c_recv; c_send; c_read; c_write

  c_setupb = 1024 / bitsperword - 1  // A set of sockets has 1024 bits.
}
