// The standard library of the Miami dialect.
//
// Only the devices and the clock need system mode, so a user process may print and read.

export
{ out, outch, outno, outhex, outbin, outf, outs, outsv,
  inch, inno, set_kb_buffer,
  numbargs, lhs, thiscall, returnto,
  init, newvec, freevec, strlen, random,
  seconds, sleep, datetime, datetime2, devctl, devctlv,
  DC_DISC_CHECK, DC_DISC_READ, DC_DISC_WRITE,
  DC_TAPE_CHECK, DC_TAPE_READ, DC_TAPE_WRITE, DC_TAPE_REWIND, DC_TAPE_LOAD, DC_TAPE_UNLOAD,
  DC_TAPE_LENGTH, DC_TERMINC, DC_TERMINW, DC_TERMOUTC, DC_TERMOUTW,
  DC_SECONDS, DC_USECONDS, DC_DATETIME, DC_NETSS, DC_NETSEND, DC_NETRECV }

manifest
{ DC_DISC_CHECK = 0, DC_DISC_READ = 1, DC_DISC_WRITE = 2,
  DC_TAPE_CHECK = 3, DC_TAPE_READ = 4, DC_TAPE_WRITE = 5, DC_TAPE_REWIND = 6,
  DC_TAPE_LOAD = 7, DC_TAPE_UNLOAD = 8,
  DC_TERMINC = 9, DC_TERMINW = 10, DC_TERMOUTC = 11, DC_TERMOUTW = 12,
  DC_SECONDS = 13, DC_USECONDS = 14, DC_DATETIME = 15, DC_TAPE_LENGTH = 16,
  DC_NETSS = 17, DC_NETSEND = 18, DC_NETRECV = 19 }

// Calls. A frame holds the caller's frame, the return address, and 2 * arguments + lhs.

manifest { Frame_caller = 0, Frame_count = 2 }

let thiscall() be assembly { load r1, [fp+<Frame_caller>] }

let numbargs() = thiscall() ! Frame_caller ! Frame_count >> 1

let lhs() = -(thiscall() ! Frame_caller ! Frame_count bitand 1)

// Returns on behalf of the function that frame was calling.
let returnto(frame, value) be
{ let callee = thiscall();
  until callee ! Frame_caller = frame do callee := callee ! Frame_caller;
  assembly
  { load r1, [<value>]
    load fp, [<callee>] } }

let strlen(s) be
{ let length = 0;
  until byte length of s = 0 do length +:= 1;
  resultis length }

// Output.

let outch(c) be assembly { type [<c>] }

let pad(c, count) be for i = 1 to count do outch(c)

// The magnitude is unsigned. The sign is a character, or 0 for none.
let outdigits(sign, magnitude, radix, width, filler) be
{ let digits = vec 32, count = 0;
  { digits ! count := byte magnitude ##rem radix of "0123456789ABCDEF";
    count +:= 1;
    magnitude ##/:= radix } repeatuntil magnitude = 0;
  width -:= count + (sign -> 1, 0);
  if filler = ' ' then pad(' ', width);
  if sign then outch(sign);
  if filler = '0' then pad('0', width);
  for i = count - 1 to 0 by -1 do outch(digits ! i) }

let outsigned(n, width, filler) be outdigits(n < 0 -> '-', 0, abs n, 10, width, filler)

let outno(n) be outsigned(n, 0, 0)
let outhex(n) be outdigits(0, n, 16, 0, 0)
let outbin(n) be outdigits(0, n, 2, 0, 0)

// With a width, exactly that many characters.
let outs(s, width) be
{ let i = 0, limit = numbargs() > 1 /\ width > 0 -> width, -1;
  if s = nil then return;
  until i = limit \/ byte i of s = 0 do { outch(byte i of s); i +:= 1 }
  pad(' ', limit - i) }

// The result is the number of characters printed.
let outvisible(c) be
{ let escaped = "\\\'\"\n\r\t\b\s";
  for i = 0 to 7 do
    if c = byte i of escaped then
    { outch('\\');
      outch(byte i of "\\\'\"nrtbs");
      resultis 2 }
  if ' ' < c <= '~' then { outch(c); resultis 1 }
  outdigits('\\', c, 8, 4, '0');
  resultis 4 }

let outsv(s, width) be
{ let spare = numbargs() > 1 -> width, 0;
  if s = nil then return;
  for i = 0 to strlen(s) - 1 do spare -:= outvisible(byte i of s);
  pad(' ', spare) }

let rounded(x) be assembly { frnd r1, [<x>] }

manifest { Infinity = 0x7F800000, Million = 1e6 }

// Each step rounds to single precision, so the last digit is not always the nearest.
let outf(x) be
{ let exponent = 0;
  outch(x #< 0.0 -> '-', '+');
  x := #abs x;
  if x >= Infinity then { outs(x = Infinity -> "inf", "nan"); return }
  while x #>= 10.0 do { x #/:= 10.0; exponent +:= 1 }
  while 0.0 #< x #< 1.0 do { x #*:= 10.0; exponent -:= 1 }
  x := rounded(x #* Million) #/ Million;
  outno(fix x);
  outch('.');
  for place = 1 to 6 do
  { x := (x #- float fix x) #* 10.0;
    outch('0' + fix x) }
  outch('e');
  outdigits(exponent < 0 -> '-', '+', abs exponent, 10, 3, '0') }

let outitem(letter, value, width, filler) be
  switchon letter into
  { case 'd': outsigned(value, width, filler); endcase;
    case 'x': outdigits(0, value, 16, width, filler); endcase;
    case 'b': outdigits(0, value, 2, width, filler); endcase;
    case 'c': outch(value); endcase;
    case 's': outs(value, width); endcase;
    case 'v': outsv(value, width); endcase;
    case 'f': outf(value); endcase;
    default:  outch('%'); outch(letter) }

let out(format) be
{ let argument = @format, i = 0;
  if format = nil then return;
  { let c = byte i of format, width = 0, filler;
    i +:= 1;
    if c = 0 then return;
    unless c = '%' do { outch(c); loop }
    filler := byte i of format = '0' -> '0', ' ';
    { c := byte i of format;
      i +:= 1;
      unless '0' <= c <= '9' do break;
      width := width * 10 + c - '0' } repeat;
    if c = 0 then { outch('%'); return }
    if c = '%' then { outch('%'); loop }
    argument +:= 1;
    outitem(c, !argument, width, filler) } repeat }

// Input. A program may assign a reader of its own to inch.

let readkey() be assembly { inchw r1 }

let inch = readkey

let inno() be
{ let c, sign, n = 0;
  c := inch() repeatuntil '0' <= c <= '9' \/ c = '+' \/ c = '-';
  sign := c = '-' -> -1, 1;
  if c = '+' \/ c = '-' then c := inch();
  while '0' <= c <= '9' do { n := n * 10 + c - '0'; c := inch() }
  resultis sign * n }

// The host's terminal holds the line that is being typed.
let set_kb_buffer(v, words) be return

// The heap only grows. A program may assign functions of its own to the three variables.

static { heap_next = 0, heap_left = 0 }

manifest { Remark_no_heap = -0x7F01 }  // The machine has words for this operand of `debug`.

let setheap(v, words) be { heap_next := v; heap_left := words }

let take(words) be
{ if words > heap_left then
  { if heap_next = 0 then debug Remark_no_heap;
    outs("\nnewvec: insufficient free memory\n");
    finish }
  heap_next +:= words;
  heap_left -:= words;
  resultis heap_next - words }

let ignore(v) be return

let init = setheap, newvec = take, freevec = ignore

// Devices and the clock.

manifest { Request_words = 9, Request_time = 1, Request_fields = 2, Pauses_per_second = 20 }

let devctlv(request) be assembly { peri r1, [<request>] }

// The request is a copy, since some devices write their answers into it.
let devctl(op, a, b, c, d) be
{ let request = vec Request_words;
  for i = 0 to 4 do request ! i := (@op) ! i;
  resultis devctlv(request) }

let seconds() = devctl(DC_SECONDS)

let sleep(n) be
  for second = 1 to n do
    for i = 1 to Pauses_per_second do assembly { pause }

let datetime(t, v) be
{ let request = vec Request_words;
  request ! 0 := DC_DATETIME;
  request ! Request_time := t;
  devctlv(request);
  for i = 0 to 6 do v ! i := request ! (Request_fields + i) }

let datetime2(v) be
{ let now = vec Request_words, t = vec 7;
  now ! 0 := DC_USECONDS;
  devctlv(now);
  datetime(now ! Request_time, t);
  v ! 0 := t ! 0 << 19 bitor t ! 1 << 15 bitor t ! 2 << 10 bitor t ! 3 << 7;
  v ! 1 := t ! 4 << 27 bitor t ! 5 << 21 bitor t ! 6 << 15 bitor now ! 2 / 1000 << 5 }

// 0 to n. A negative n seeds the sequence from the clock.
let random(n) be
{ static { seed = 872364821 }
  if n < 0 then { seed := seconds(); resultis 0 }
  seed := seed * 628191 + 361;
  resultis (seed bitand 0x7FFFFFFF) rem (n + 1) }
