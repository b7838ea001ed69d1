// empty: the cost of starting and stopping.

GET "libhdr"

LET start() = 0
