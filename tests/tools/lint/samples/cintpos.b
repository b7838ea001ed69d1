// target: 2024 32 cintpos
GET "libhdr"

GLOBAL { mine: 160 }                    //! shared-global: the library's 'taskwait'

LET hold(id) BE writen(id)              //! replaces-library
LET last(n) = VALOF { IF n RESULTIS 1; endtask(0) }
LET sendpkt(link, id, type, r1, r2, a1, a2, a3, a4, a5, a6) = qpkt(@link)

LET start() BE
{ mine := taskid
  release(1); returnpkt(taskwait(), 0, 0); sendpkt(notinuse, -1, 0, 0, 0, 100)
  qpkt()                                //! argument-count
  createtask(0, 100)                    //! argument-count: 'priority'
  set_process_name("task %n")           //! format
}
