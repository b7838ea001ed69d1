// rem: a comment. The CLI skips what a command leaves unread.

GET "libhdr"

LET start() = return_ok
