#!/usr/bin/env python3
"""Rewrites the COMMANDS section of treecert.1 from --help: update_manual.py PATH/TO/treecert"""
import pathlib
import re
import subprocess
import sys

MANUAL = pathlib.Path(__file__).with_name("treecert.1")
START = '.\\" From here to the next section, update_manual.py writes this page.\n'
OPTION = re.compile(r"^  (?:(-.), |    )(--\S+) (\S*)\s+(.*(?:\n {8,}.*)*)", re.MULTILINE)


def help_text(program: str, *command: str) -> str:
    return subprocess.check_output([program, *command, "--help"], text=True)


def roff(text: str) -> str:
    """One line, safe at the start of a line too."""
    escaped = " ".join(text.split()).replace("\\", "\\e").replace("-", "\\-")
    return re.sub(r"^(?=[.'])", r"\\&", escaped)


def option_lines(command: str, text: str, first_users: dict[str, str]) -> list[str]:
    """An option that an earlier command has in the same words is only named."""
    lines: list[str] = []
    shared: dict[str, list[str]] = {}
    for letter, name, argument, words in OPTION.findall(text):
        names = roff(f"{letter}, {name}" if letter else name)
        value = f" \\fI{roff(argument)}\\fR" if argument else ""
        entry = f".TP\n\\fB{names}\\fR{value}\n{roff(words)}"
        first_user = first_users.setdefault(entry, command)
        if first_user == command:
            lines.append(entry)
        else:
            shared.setdefault(first_user, []).append(f"\\fB{roff(name)}\\fR")
    for first_user, options in shared.items():
        lines += [".PP", f"As for \\fB{first_user}\\fR:", ",\n".join(options) + "."]
    return lines


def command_lines(command: str, text: str, first_users: dict[str, str]) -> list[str]:
    usage, *parts, examples = text.removeprefix("Usage: ").split("\n\n")
    about = [line for part in parts if not OPTION.search(part) for line in part.splitlines()]
    # The help starts a new line for each of raxml's own options.
    paragraph = [(".br\n" if line.startswith("-") else "") + roff(line) for line in about]
    return [f".SS {command}", f"\\fB{roff(usage)}\\fR", ".PP", *paragraph,
            *option_lines(command, text, first_users),
            ".PP", ".EX", *map(roff, examples.splitlines()[1:]), ".EE"]


def main(program: str) -> None:
    first_users: dict[str, str] = {}
    lines: list[str] = []
    listing = help_text(program).split("Commands:\n")[1].split("\n\n")[0]
    for command in (line.split()[0] for line in listing.splitlines()):
        lines += command_lines(command, help_text(program, command), first_users)
    before, rest = MANUAL.read_text().split(START)
    MANUAL.write_text(before + START + "\n".join(lines) + "\n" + rest[rest.index(".SH "):])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
