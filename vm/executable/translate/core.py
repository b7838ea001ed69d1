"""An executable's store and faults, as the engine's operators and the layer see them."""

from ...engine.arena import BYTE, INDEX, Type
from ...engine.emit.values import Operand, Value
from ...engine.operators.calculator import Calculator
from ..conventions import BYTES, FAULT, GLOBALS, REGISTER_ARGUMENTS, words_of
from ..emitter import ModuleEmitter

_SMALL = 1 << 20


class Core(Calculator):
    """No address is checked: nothing else is mapped near the store, so a wild one traps."""

    emitter: ModuleEmitter

    def __init__(self, emitter: ModuleEmitter, word: Type, edition: int) -> None:
        super().__init__(emitter, word, edition)
        self.words = words_of(word)
        self._sums: dict[str, tuple[Value, Value]] = {}
        self._indices: dict[str, Value] = {}

    def stop_if(self, condition: Value, code: int, detail: Operand = 0) -> None:
        if condition.constant != 0:
            with self.emitter.when(condition, rare=True):
                self.stop(code, detail)

    def stop(self, code: int, detail: Operand = 0) -> None:
        arguments = (self.emitter.value(each, INDEX) for each in (code, detail))
        self.emitter.invoke(FAULT, INDEX, *arguments, attributes="cold noreturn")
        self.emitter.end("unreachable")

    def add(self, left: Value, right: Value) -> Value:
        total = left + right
        if total is not left and total.constant is None:
            self._sums[total.text] = left, right
        return total

    def address(self, index: Value) -> Value:
        """The word that names a place in the store."""
        word = self.word(index)
        self._indices[word.text] = index
        return word

    def index(self, address: Value, is_whole: bool = True) -> Value:
        """The place that a word names.

        The two sides of `v!i`, and small constants in them, are added in 64 bits, so that the
        processor can do it as it loads. Such a sum wraps only far outside any store.
        """
        if address.text in self._indices:
            return self._indices[address.text]
        terms = self._sums.get(address.text)
        if terms and (is_whole or any(_is_small(each) for each in terms)):
            return self.index(terms[0], False) + self.index(terms[1], False)
        return address.to(INDEX)

    def load(self, address: Value) -> Value:
        return self.emitter.load(self.words, self.index(address))

    def store(self, address: Value, value: Operand) -> None:
        self.emitter.store(self.words, value, self.index(address))

    def _byte_index(self, vector: Value, offset: Value) -> Value:
        return self.index(vector, False) * self.word_type.size + self.index(offset, False)

    def load_byte(self, vector: Value, offset: Value) -> Value:
        return self.word(self.emitter.load(BYTES, self._byte_index(vector, offset)))

    def store_byte(self, vector: Value, offset: Value, byte: Value) -> None:
        self.emitter.store(BYTES, byte.to(BYTE), self._byte_index(vector, offset))

    def get_global(self, number: int) -> Value:
        return self.emitter.load(self.words, GLOBALS + number)

    def set_global(self, number: Operand, value: Value) -> None:
        self.emitter.store(self.words, value, self.emitter.value(number, INDEX) + GLOBALS)

    def call(self, function: Value | str, *arguments: Value) -> Value:
        """Call a function by its symbol, or by a word that holds it. A missing argument is 0."""
        padded = *arguments, *[self.word(0)] * (REGISTER_ARGUMENTS - len(arguments))
        callee = function if isinstance(function, str) else function.unsigned().to(INDEX)
        return self.emitter.invoke(callee, self.word_type, *padded)


def _is_small(value: Value) -> bool:
    return value.constant is not None and abs(value.constant) < _SMALL
