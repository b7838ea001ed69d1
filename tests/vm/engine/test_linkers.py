"""Our own linker and LLVM's, which other hosts use, load the same object."""

import ctypes
import math

import pytest
from cintkit.vm.engine.native.compiler import compile_module, compile_object, host_triple
from cintkit.vm.engine.native.linker import link
from cintkit.vm.engine.native.target import IMAGE_MARK, NoNativeCodeError, Product

MODULE = """
declare double @sin(double)
@table = internal constant [2 x ptr] [ptr @halve, ptr @sin]
define internal double @halve(double %x) {
  %half = fmul double %x, 0.5
  ret double %half
}
define double @unit(i64 %which, double %x) {
  %slot = getelementptr ptr, ptr @table, i64 %which
  %function = load ptr, ptr %slot
  %first = call double %function(double %x)
  %second = call double @sin(double %first)
  ret double %second
}
"""


@pytest.mark.parametrize("is_ours", [True, False])
def test_tables_constants_and_library_calls_are_relocated(is_ours):
    made = MODULE, Product.PLAIN
    code = compile_module(*made) if is_ours else compile_object(*made, host_triple())
    assert code.startswith(IMAGE_MARK) == is_ours
    linked = link(code)
    address = linked.exports["unit"]
    unit = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_int64, ctypes.c_double)(address)
    assert unit(0, 3.0) == math.sin(1.5)
    assert unit(1, 3.0) == math.sin(math.sin(3.0))


def test_a_relocation_that_we_do_not_know_is_left_to_llvm():
    """A 64-bit distance, of which a guess would fill in only half."""
    module = """
    @distance = hidden constant i64
      sub (i64 ptrtoint (ptr @unit to i64), i64 ptrtoint (ptr @distance to i64))
    define dso_local i64 @unit() {
      %stored = load volatile i64, ptr @distance
      %back = sub i64 ptrtoint (ptr @distance to i64), ptrtoint (ptr @unit to i64)
      %sum = add i64 %stored, %back
      ret i64 %sum
    }"""
    linked = link(compile_module(module, Product.PLAIN))
    address = linked.exports["unit"]
    assert ctypes.CFUNCTYPE(ctypes.c_int64)(address)() == 0


def test_a_function_that_the_c_library_lacks_is_named():
    with pytest.raises(NoNativeCodeError, match="the C library has no sinister"):
        link(compile_module(MODULE.replace("@sin", "@sinister"), Product.PLAIN))
