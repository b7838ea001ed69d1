// The types of the packets that a device of type Devt_tcpdev takes, with their arguments.
// The result is in res1. If that is negative, res2 is endstreamch (closed), timeoutch, pollingch
// (nothing yet) or the host's error number. A timeout of 0 is none, and a negative one polls.

MANIFEST
{ Tcp_name2ipaddr = 1  // name
  Tcp_name2port        // name
  Tcp_socket
  Tcp_reuseaddr        // socket, flag
  Tcp_sndbufsz         // socket, bytes
  Tcp_rcvbufsz         // socket, bytes
  Tcp_bind             // socket, address, port
  Tcp_connect          // socket, address, port, timeout
  Tcp_listen           // socket, backlog
  Tcp_accept           // socket, ?, ?, timeout; res2 is the peer's address
  Tcp_recv             // socket, buffer, bytes, timeout; 0 bytes when the peer has finished
  Tcp_send             // socket, buffer, bytes, timeout
  Tcp_close            // socket
}
