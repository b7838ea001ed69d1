// logout: leave the system. The exit status is the return code of the command before.

GET "libhdr"

LET start() BE abort(0)
