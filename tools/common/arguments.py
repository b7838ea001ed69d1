"""Command lines that take Unix options and the manual's keyword arguments alike.

One declaration gives both: `bcpl fact.b to fact t64` is rewritten, key by key, to options that
argparse understands. It also gives the help, the shells' completions and the manual page.
"""

import argparse
import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn

from ...libformats.errors import printable
from ...libformats.target import EDITIONS, SYSTEMS, WORD_SIZES, Target
from ...vm.host.streams import write_standard_output
from .main import BAD_USAGE, say

if TYPE_CHECKING:
    from .described import Command

_SHELLS = ("bash", "zsh", "fish")
_KEY_PREFIX = "--key:"
_SUFFIX_ZEROS = {"K": 3, "M": 6, "G": 9}


class _Positional(NamedTuple):
    action: argparse.Action
    required: bool
    many: bool


class _Show(argparse.Action):
    """Writes what `const` makes of the option's value, and ends the tool."""

    def __call__(self, parser: argparse.ArgumentParser, *given: Any, **_: Any) -> NoReturn:
        _namespace, value, _flag = given
        write_standard_output(self.const(value).encode())
        parser.exit()


def _version() -> str:
    from importlib.metadata import version  # Slow to import, and seldom wanted.

    return version("cintkit")


def _value_name(action: argparse.Action) -> str:
    """What the value of an option is called, or "" if it takes none."""
    choices = "|".join(map(str, action.choices or ()))
    return "" if action.nargs == 0 else str(action.metavar or choices or action.dest.upper())


class _Help(argparse.RawDescriptionHelpFormatter):
    def __init__(self, prog: str) -> None:
        super().__init__(prog, max_help_position=30, width=100)

    def _format_action_invocation(self, action: argparse.Action) -> str:
        names = ", ".join(flag.removeprefix(_KEY_PREFIX) for flag in action.option_strings)
        return f"{names} {_value_name(action)}".strip()


class CommandLine(argparse.ArgumentParser):
    """The options, keywords and operands of one tool. Bad usage ends it with status 2.

    A tool that has steps sets `family` to give its own command line, and then those of the steps.
    """

    def __init__(self, name: str, usage: str, description: str, epilog: str = "") -> None:
        super().__init__(
            name, usage, description, epilog or None, formatter_class=_Help, allow_abbrev=False
        )
        self._operands: list[_Positional] = []
        self._takes_value: dict[str, bool] = {}
        self.add_argument("_words", nargs="*", help=argparse.SUPPRESS)
        self.family: Callable[[], Sequence[CommandLine]] = lambda: [self]
        self._showing("--version", self._version_line, "show the version", nargs=0)
        self._showing("--man", self._manual_page, "write a manual page, for man -l -", nargs=0)
        completing = "write a script that makes that shell complete these options"
        self._showing("--completion", self._completion, completing, choices=_SHELLS)

    def option(self, *names: str, key: str = "", **settings: Any) -> argparse.Action:
        """Declare an option, with the settings of `add_argument`. `key` is its keyword, as TO."""
        flags = (*names, _KEY_PREFIX + key) if key else names
        if not names:
            settings.setdefault("dest", key.lower().lstrip("-"))
        action = self.add_argument(*flags, **settings)
        self._takes_value.update(dict.fromkeys(flags, action.nargs != 0))
        return action

    def switch(self, *names: str, key: str = "", **settings: Any) -> None:
        """Declare an option that takes no value."""
        self.option(*names, key=key, action="store_true", **settings)

    def operand(
        self, name: str, key: str, required: bool = False, many: bool = False, **settings: Any
    ) -> None:
        """Declare a value that is given by its position, or after its key."""
        action = self.option(key=key, dest=name, **settings)
        self._operands.append(_Positional(action, required, many))

    def plain_operands(self, name: str, metavar: str, required: bool = True) -> None:
        """Declare one or more values that no keyword introduces."""
        self.set_defaults(**{name: None})
        action = argparse.Action([], name, metavar=metavar)
        self._operands.append(_Positional(action, required, True))

    def target_options(self, systems: Sequence[str] = SYSTEMS) -> None:
        """Declare the options that `chosen_target` reads."""
        self.option("--edition", type=int, choices=EDITIONS, help="default 2024")
        self.option("--word", type=int, choices=WORD_SIZES, help="bits in a word; default 32")
        if systems:
            self.option("--system", choices=systems, help="whose header and library to use")

    def source_options(self, tags_key: str = "") -> None:
        """Declare -I and -D, which give the lists `folders` and `tags`."""
        listed: dict[str, Any] = {"action": "append", "default": []}
        self.option("-I", dest="folders", metavar="DIR", help="look for headers here", **listed)
        self.option("-D", key=tags_key, dest="tags", help="set these $$ tags, as in a+b", **listed)

    def parse(self, words: Sequence[str]) -> argparse.Namespace:
        """The values of all that has been declared, from the words of a command line."""
        options, operands = self._separate(words)
        parsed = self.parse_args([*options, "--", *operands] if operands else options)
        self._fill_operands(parsed, operands)
        return parsed

    def leading_options(self, words: Sequence[str], enders: Sequence[str] = ()) -> int:
        """How many words come before the first operand, or the first of `enders`."""
        count = 0
        while count < len(words) and _is_option(words[count]) and words[count] not in enders:
            count += 2 if self._takes_value.get(words[count]) else 1
        return count

    def parse_leading(self, words: Sequence[str]) -> tuple[argparse.Namespace, list[str]]:
        """The options before the first operand or `--`, and the words that follow them."""
        rest = list(words[(ours := self.leading_options(words, enders=["--"])) :])
        return self.parse(words[:ours]), rest[1:] if rest[:1] == ["--"] else rest

    def error(self, message: str) -> NoReturn:
        message = message.replace(_KEY_PREFIX, "")
        say(f"{self.prog}: error: {printable(message)}")
        say(f"usage: {self.usage}\nTry '{self.prog} --help' for more.")
        sys.exit(BAD_USAGE)

    def print_help(self, file: object = None) -> None:
        write_standard_output(self.format_help().encode())

    def _showing(self, flag: str, text: Callable[[Any], str], help: str, **settings: Any) -> None:
        """Declare an option that only writes a text."""
        self.option(flag, action=_Show, const=text, dest=argparse.SUPPRESS, help=help, **settings)

    def _version_line(self, _: object) -> str:
        return f"{self.prog} (cintkit) {_version()}\n"

    def _manual_page(self, _: object) -> str:
        from .manual_page import manual_page

        return manual_page(self._whole_tool(), _version())

    def _completion(self, shell: str) -> str:
        from .completion import completion_script

        return completion_script(self._whole_tool(), shell)

    def _whole_tool(self) -> "Command":
        """The tool with its steps, under the name that it was started by, such as dumppos."""
        tool, *steps = (line._described() for line in self.family())
        name = os.path.basename(sys.argv[0]).removesuffix(".exe")
        if re.fullmatch(r"\w[\w-]*", name, re.ASCII):  # Otherwise Python was given a module.
            usage = re.sub(rf"(?m)^( *){tool.name}\b", rf"\g<1>{name}", tool.usage)
            tool = tool._replace(name=name, usage=usage)
        return tool._replace(steps=tuple(steps))

    def _described(self) -> "Command":
        from .described import Command, Option

        def option(action: argparse.Action) -> Option:
            flags = tuple(f for f in action.option_strings if not f.startswith(_KEY_PREFIX))
            keyword = "".join(action.option_strings[len(flags) :]).removeprefix(_KEY_PREFIX)
            choices, text = tuple(map(str, action.choices or ())), action.help or ""
            return Option(flags, keyword, _value_name(action), choices, text % vars(action))

        options = tuple(option(each) for each in self._actions if each.help != argparse.SUPPRESS)
        texts = self.usage or "", self.description or "", self.epilog or ""
        return Command(self.prog.split()[-1], *texts, options)

    def _get_values(self, action: argparse.Action, arg_strings: list[str]) -> Any:
        """Keep an option's value even if it is `--`, which argparse before Python 3.13 drops."""
        if not (action.option_strings and arg_strings == ["--"]):
            return super()._get_values(action, arg_strings)
        value = self._get_value(action, "--")
        self._check_value(action, value)
        return value

    def _separate(self, words: Sequence[str]) -> tuple[list[str], list[str]]:
        """The options, each joined to its value, and the operands."""
        options: list[str] = []
        operands: list[str] = []
        rest = iter(words)
        for word in rest:
            name, equals, value = word.partition("=")
            key = _KEY_PREFIX + name.upper()
            if word == "--":
                operands += rest
            elif key in self._takes_value and (self._takes_value[key] or not equals):
                options.append(f"{key}={value}" if equals else self._with_value(key, rest))
            elif _is_option(word):
                options.append(self._with_value(word, rest))
            else:
                operands.append(word)
        return options, operands

    def _with_value(self, flag: str, rest: Iterator[str]) -> str:
        """The flag and, if it takes a value, `=` and the next word, whatever that looks like."""
        if not self._takes_value.get(flag):
            return flag
        value = next(rest, None)
        if value is None:
            self.error(f"{flag} needs a value")
        return f"{flag}={value}"

    def _fill_operands(self, parsed: argparse.Namespace, words: list[str]) -> None:
        for action, required, many in self._operands:
            given = getattr(parsed, action.dest)
            if many:
                given, words = (words if given is None else [given, *words]), []
            elif given is None and words:
                given, words = self._convert(action, words[0]), words[1:]
            if required and given in (None, []):
                self.error(f"no {action.metavar} is given")
            setattr(parsed, action.dest, given)
        if words:
            self.error(f"unexpected argument {words[0]!r}")

    def _convert(self, action: argparse.Action, word: str) -> Any:
        try:
            return action.type(word) if callable(action.type) else word
        except (ValueError, argparse.ArgumentTypeError):
            self.error(f"{word!r} will not do for {action.metavar}")


def _is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"


def count(text: str) -> int:
    """The type of an option that takes a number of things."""
    digits = text.replace("_", "")
    if not (digits.isascii() and digits.isdigit() and len(digits) < 19):
        raise argparse.ArgumentTypeError(f"expected a whole number, not {text!r}")
    return int(digits)


def size(text: str) -> int:
    """The type of an option that takes a large count, which may be written as 500k, 2.5M or 1G."""
    try:
        return count(_written_out(text))
    except argparse.ArgumentTypeError:
        message = f"expected a whole number, such as 50000, 500k or 30M, not {text!r}"
        raise argparse.ArgumentTypeError(message) from None


def _written_out(text: str) -> str:
    """A number with digits in place of its suffix. Any other text is unchanged."""
    found = re.fullmatch(r"([0-9][0-9_]*)(?:\.([0-9]+))?([kKmMgG])", text)
    if not found:
        return text
    whole, fraction, zeros = found[1], found[2] or "", _SUFFIX_ZEROS[found[3].upper()]
    return whole + fraction.ljust(zeros, "0") if len(fraction) <= zeros else text


def chosen_target(options: argparse.Namespace, default: Target) -> Target:
    """The target that the options name, with the default's value for each that is left out."""
    return default._replace(
        edition=options.edition or default.edition,
        word_bits=options.word or default.word_bits,
        system=getattr(options, "system", None) or default.system,
    )
