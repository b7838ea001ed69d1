// The debug task, task 2. It hands each line that is typed for it to the host's debugger.

SECTION "DEBUG"

GET "poshdr"

LET start() BE
{ set_process_name("Debug_Task")
  taskwait() REPEAT
}
