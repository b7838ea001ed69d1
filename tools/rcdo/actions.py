"""Reading the actions of `write`.

action = var{.format} | base{.format | .count}[.chain[.k]]
"""

from ...libformats.rc4000.layout import BIT_TABLE, CORE_BYTES
from .expressions import POINTERS, VARIABLES, GroupReader, IllegalError, starts_own_operand
from .formats import Format
from .scanner import Group
from .store import Store
from .tree import Action, Chain, Expression, Illegal, ShowVariable, ShowWords, Variable


def read_action(group: Group, store: Store) -> Action:
    try:
        return _ActionReader(group, store).action()
    except IllegalError as error:
        return Illegal(group, str(error))


class _ActionReader(GroupReader):
    def action(self) -> Action:
        head = self.take()
        if head in VARIABLES and not (self._is_dump and self.is_at_operator):
            return ShowVariable(self.group, VARIABLES[str(head)], self._format_of_variable())
        if head == "bittable" and not self._is_dump:
            steps = self._steps(self._store.formats["binary"])
            base, count = Expression(BIT_TABLE), CORE_BYTES - BIT_TABLE
            return ShowWords(self.group, "bittable", base, steps, first_count=count)
        self.at = 0
        base = self._base()
        is_plain = self.at == 1 and isinstance(head, int)
        title = "" if is_plain else ".".join(map(str, self.group.items[: self.at]))
        steps = self._steps(self._store.formats["word"])
        return ShowWords(self.group, title, base, steps, self._chain())

    def _format_of_variable(self) -> Format:
        chosen = self._store.formats["word"]
        while self.next is not None:
            name = self.take()
            if (
                name not in self._store.formats
                or not self._store.formats[str(name)].suits_variables
            ):
                raise IllegalError(f"'{name}' is no format of one word, which a variable needs")
            chosen = self._store.formats[str(name)]
        return chosen

    def _base(self) -> Expression:
        first = Variable(POINTERS[str(self.take())]) if self.next in POINTERS else self.operand()
        return self.expression(first) if self._is_dump else Expression(first)

    def _steps(self, first: Format) -> tuple[Format | Expression, ...]:
        """Of formats in a row, only the last is kept."""
        steps: list[Format | Expression] = [first]
        while self.next is not None and not (self._is_dump and self.next == "chain"):
            if self.next not in self._store.formats:
                steps.append(self._count())
            else:
                if isinstance(steps[-1], Format):
                    steps.pop()
                steps.append(self._store.formats[str(self.take())])
        return tuple(steps)

    def _count(self) -> Expression:
        item = self.next
        is_own = starts_own_operand(item)
        if not is_own and not (self._is_dump and self._store.value_of(str(item)) is not None):
            raise IllegalError(f"'{item}' is no count, nor any of: {' '.join(self._store.formats)}")
        return Expression(self.operand())

    def _chain(self) -> Chain | None:
        if self.next is None:
            return None
        self.take()
        chain = Chain(None if self.next is None else self.operand())
        if self.next is not None:
            raise IllegalError("'chain', with the offset of any link, must end the action")
        return chain
