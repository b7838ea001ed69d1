// fib: doubly recursive Fibonacci numbers; almost nothing but calls and returns.

import "io"

manifest { Largest = 38 }

let fib(n) = n < 2 -> n, fib(n - 1) + fib(n - 2)

let start() be
  for n = Largest - 2 to Largest do out("fib %d: %d\n", n, fib(n))
