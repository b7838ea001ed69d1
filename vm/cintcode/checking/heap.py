"""Who owns the words of the free store, and the record that is kept of each block.

The records of freed blocks wait in a queue before they are used again, so that a report on a stale
pointer can still say where its block was got and freed.
"""

from ....libformats.ocode.statements import LINK_WORDS
from ...engine.arena import INDEX
from ...engine.emit.values import Value
from .tables import Tables, is_loose, is_of_kind
from .tags import (
    DETAIL_MASK,
    GENERATION,
    PLAIN,
    REMEMBERED,
    TAG,
    TRACED_CALLS,
    Kind,
    Misuse,
    Owner,
    Record,
)


class Heap:
    """Its events come within the library's functions, whose one argument is in the frame."""

    def __init__(self, tables: Tables) -> None:
        self._tables, self._emitter, self._cpu = tables, tables.emitter, tables.cpu
        self._state, self._checks = tables.state, tables.checks
        self._p, self._words = self._cpu[self._state.p], self._cpu[self._state.words]

    def got(self) -> None:
        """A is the new vector. Even the 0 of a failure gets a record, to explain its use."""
        tables, first = self._tables, self._cpu[self._state.a].to(INDEX)
        size = self._word(self._p + LINK_WORDS) + 1
        fits = (first > 0) & ~size.outside(self._words) & (first <= self._words - size)
        reach, record = fits.select(size, 0), self._spare_record()
        generation = tables.field(record, Record.tag) + GENERATION & DETAIL_MASK
        number = record.quotient(Record.WORDS).to(TAG)
        owner = generation & -GENERATION | number | Kind.BLOCK
        fields = {Record.tag: owner, Record.first: first, Record.size: size, Record.reach: reach}
        for field, value in fields.items():
            tables.set_field(record, field, value)
        self._trace(record + Record.got)
        with self._emitter.when(~fits, rare=True):
            self._remember(record)
        is_recorded = record.differs(0)
        owner = is_recorded.select(owner, Owner.STACK)
        tables.give(first, reach, owner)
        tables.forget(first, reach, owner)
        tables.set_register("a", 0, is_recorded.select(owner, PLAIN))

    def free(self) -> None:
        tables, vector = self._tables, self._word(self._p + LINK_WORDS)
        unset, tag = tables.of_word(self._p + LINK_WORDS)
        tables.object_if(unset.differs(0), Misuse.ADDRESS, tag)
        with self._emitter.when(vector.differs(0) & ~vector.outside(self._words)):
            owner = tables.owner(vector)
            record = is_of_kind(owner, Kind.BLOCK).select(tables.record_of(owner), 0)
            is_block = record.differs(0) & tables.field(record, Record.first).to(INDEX).equals(
                vector
            )
            is_sound = is_block & (is_loose(tag) | tag.equals(owner))
            is_unrecorded = owner.equals(Owner.STACK) & is_loose(tag)
            tables.object_if(~(is_sound | is_unrecorded), Misuse.FREE, tag, vector)
            with self._emitter.when(is_block):
                tables.give(vector, tables.field(record, Record.reach).to(INDEX), Owner.NOBODY)
                tables.set_field(record, Record.reach, 0)
                self._trace(record + Record.freed)
                self._remember(record)

    def _word(self, index: Value) -> Value:
        return self._emitter.load(self._state.memory, index).to(INDEX)

    # The queue of records

    def _spare_record(self) -> Value:
        """Record 0 stands for none, when there are more blocks than tags can tell apart."""
        cpu, checks, emitter = self._cpu, self._checks, self._emitter
        record, is_long = emitter.variable(self._p.like(0)), cpu[checks.remembered] > REMEMBERED
        with emitter.when(is_long):
            emitter.set(record, oldest := cpu[checks.oldest])
            cpu[checks.oldest] = self._tables.field(oldest, Record.next)
            cpu[checks.remembered] -= 1
        with emitter.when(~is_long & (cpu[checks.records_used] < checks.most_records)):
            cpu[checks.records_used] = used = cpu[checks.records_used] + 1
            emitter.set(record, used * Record.WORDS)
        return emitter.get(record)

    def _remember(self, record: Value) -> None:
        cpu, checks = self._cpu, self._checks
        with self._emitter.when(cpu[checks.remembered].equals(0), rare=True):
            cpu[checks.oldest] = record
        self._tables.set_field(cpu[checks.newest], Record.next, record)
        cpu[checks.newest] = record
        cpu[checks.remembered] += 1

    # Traces

    def _trace(self, trace: Value) -> None:
        """Note the innermost calls that the program has made on this stack, and whom it called."""
        emitter, tables, shift = self._emitter, self._tables, self._tables.word_shift
        for field in range(1 + TRACED_CALLS):
            tables.set_field(trace, field, 0)
        frame, found = emitter.variable(self._p), emitter.variable(self._p.like(0))
        with emitter.loop(lambda: emitter.get(found) < TRACED_CALLS):
            here, count = emitter.get(frame), emitter.get(found)
            below, pc = self._word(here) >> shift, self._word(here + 1)
            is_call = ~below.outside(here) & ~pc.outside(self._words << shift)
            emitter.set(found, is_call.select(count, TRACED_CALLS))
            with emitter.when(is_call):
                emitter.set(frame, below)
                with emitter.when(~tables.is_library(pc)):
                    with emitter.when(count.equals(0)):
                        tables.set_field(trace, 0, self._word(here + 2))
                    tables.set_field(trace, count + 1, pc)
                    emitter.set(found, count + 1)
