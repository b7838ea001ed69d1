// How the console is used, which the host has put in the keyboard's DCB.

LET consoleis(bit) = (rootnode!rtn_devtab!(-Device_keyboard)!Dcb_flag & bit) ~= 0
