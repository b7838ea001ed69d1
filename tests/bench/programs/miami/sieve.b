// sieve: the sieve of Eratosthenes on a vector of words, with a new limit each round.

import "io"

manifest { Largest = 1000000, Rounds = 60 }

// Leave isprime!n true for exactly the primes n in 2..limit.
let sift(isprime, limit) be
{ let p = 2;
  for n = 2 to limit do isprime ! n := true;
  while p * p <= limit do
  { if isprime ! p then
    { let multiple = p * p;
      while multiple <= limit do
      { isprime ! multiple := false;
        multiple +:= p } }
    p +:= 1 } }

let start() be
{ let isprime, count = 0, checksum = 0;
  init(! 0x101, ! 0x100 - ! 0x101);
  isprime := newvec(Largest + 1);
  for round = 0 to Rounds - 1 do
  { let limit = Largest - 1000 * round;
    sift(isprime, limit);
    for n = 2 to limit do
      if isprime ! n then
      { count +:= 1;
        checksum := checksum * 31 + n } }
  out("sieve: %d primes, checksum %08x\n", count, checksum) }
