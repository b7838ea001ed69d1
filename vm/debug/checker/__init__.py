"""The host's side of `cintsys --check`. `vm/cintcode/checking` has the design, and the probe.

checker        the observer, which joins the others
survey         the events of a section, from its code and its debug table
frames         those of them that concern a function's variables
code           the loaded sections' owners, events and sites
host_calls     the checks on what the host reads and writes for a sys call
bad_pointers   a bad access, in words
unset_values   the use of an unset value, in words
origins        where a block was got and freed, or a variable declared
leaks          the blocks that were not freed
"""
