"""The one reader of rules in text. A file has columns or signs; what follows is the same for both."""

import re
from collections.abc import Sequence

from boolsteer._errors import InputError
from boolsteer._formats.common.draft import Draft
from boolsteer._formats.common.rules import LOOSE_NAME, PLAIN_NAME, Written, define_rules
from boolsteer._formats.rules import foreign
from boolsteer._formats.rules.boolnet import BOOLNET
from boolsteer._formats.rules.columns import BNET, are_columns, find_header, read_columns
from boolsteer._formats.rules.marks import is_value, without_marks
from boolsteer._formats.rules.placeholders import INPUT_WORDS, SWITCHES, is_input, without_placeholders
from boolsteer._formats.rules.statements import Statement, name_of, read_statements, without_numbers
from boolsteer._formats.rules.titles import skip_above_header, without_titles
from boolsteer._model.expression import Expression, names_in, quote
from boolsteer._text.lines import content_lines
from boolsteer._text.logic import CONSTANTS, tokenizer
from boolsteer._text.messages import listing


def read(text: str, draft: Draft, inputs: Sequence[str] = ()) -> None:
    """`inputs` are names that are known to have no rule."""
    # A column of numbers may have the heading `#`.
    text = (
        re.sub(r"(?m)^#(?=[,;\t].*\n1[,;\t])", "no.", text, count=1)
        if "\n1" in text and "#" in text
        else text
    )
    lines = [line for line in content_lines(text) if not line[1].startswith(("//", "% ", "%%", "```"))]
    header = find_header(lines) or BNET
    above, body = lines[: max(header.position, 0)], lines[header.position + 1 :]
    in_columns = are_columns(body, header)
    if header is BNET and lines:
        foreign.refuse_edges(lines[0], text, draft)
        if not in_columns or "[" in text or "=" in text:
            foreign.refuse_other_tools(lines, draft)
        body = without_titles(body, in_columns, draft)
    statements = read_columns(body, header, text, draft) if in_columns else read_statements(body, draft)
    if header is not BNET:
        skip_above_header(above, lines[header.position], header, statements, draft)
    is_bnet = in_columns and header.headings == BNET.headings
    rules = interpret(without_numbers(statements, draft), draft, is_bnet=is_bnet)
    defined = {rule.variable for rule in rules}
    if ruled := [quote(name) for name in inputs if name in defined]:
        draft.doubt(f"listed as external, but read with their rules: {listing(ruled)}")
    external = [Written(name, quote(name), None) for name in dict.fromkeys(inputs) if name not in defined]
    plain_name = PLAIN_NAME if is_bnet else LOOSE_NAME
    expressions = define_rules(draft, rules + external, BOOLNET, plain_name=plain_name)
    _doubt_shape(rules, expressions[: len(rules)], is_bnet and header is not BNET, draft)


def interpret(statements: list[Statement], draft: Draft, *, is_bnet: bool) -> list[Written]:
    """The rules. Beside `*=`, an arrow or a mark, `=` gives an initial value."""
    has_stars = not {statement.sign for statement in statements}.isdisjoint(("*=", "<="))
    statements = without_marks(statements, draft)
    has_updates = not {statement.sign for statement in statements} <= {"=", ",", "initial"}
    rules = []
    initial: dict[str, str] = {}
    for statement in statements:
        variable, sign, text, line = statement
        try:
            name = variable if variable.isidentifier() else name_of(statement)
            if sign == "initial" or (sign == "=" and has_updates and is_value(text)):
                *others, value = map(str.strip, text.split("="))
                if not is_value(value) and value.lower() not in ("*", *INPUT_WORDS):
                    raise InputError(f"the initial value of {quote(name)} is {value[:60]!r}, not 0 or 1")
                names = [name, *(name_of(statement._replace(variable=other)) for other in others)]
                initial |= {draft.mention(name, line): value.lower() for name in names}
            elif sign == "=" and has_updates and not is_input(statement):
                raise InputError(
                    f"syntax error: {f'{variable} = {text}'[:60]!r} is neither a rule like the others "
                    "nor an initial value (A = True)"
                )
            else:
                rules.append(Written(name, text, line))
        except InputError as error:
            raise draft.error(line, str(error)) from None
    if has_stars:
        _refuse_random(rules, draft)
    if initial:
        _store_initial(initial, {rule.variable for rule in rules}, has_stars, draft)
    return without_placeholders(rules, draft, is_bnet=is_bnet)


def _refuse_random(rules: list[Written], draft: Draft) -> None:
    defined = {rule.variable for rule in rules}
    for variable, text, line in rules:
        if "random" in text.lower() and any(
            word.lower() == "random" and word not in defined for word in tokenizer().findall(text)
        ):
            cause = f"the rule of {variable} uses Random; probabilistic networks are not supported"
            raise draft.error(line, cause)


def _store_initial(initial: dict[str, str], defined: set[str], is_booleannet: bool, draft: Draft) -> None:
    words = {name: SWITCHES.get(value, value) for name, value in initial.items()}
    values = {name: int(CONSTANTS[word]) for name, word in words.items() if word in CONSTANTS}
    if values:
        draft.states["initial"] = ", ".join(f"{quote(name)}={value}" for name, value in values.items())
        draft.note("the initial values count only with --from initial")
    draft.note("left free in the initial state", [name for name, word in words.items() if word[:1] == "("])
    cause = "these inputs have an initial value, but are free unless they are fixed"
    free = [name for name in values if name not in defined]
    if is_booleannet:
        draft.note(cause, free)
    elif free:
        draft.doubt(f"{cause}: {listing(list(map(quote, free)))}")


def _doubt_shape(rules: list[Written], expressions: list[Expression], has_header: bool, draft: Draft) -> None:
    """Signs that the notation was not understood. Only bnet's own header vouches for the first rule."""
    if len(rules) < 2:
        return
    defined = {rule.variable for rule in rules}
    first = expressions[0]
    if not has_header and isinstance(first, str) and first not in defined:
        names = {rules[0].variable, first}
        is_odd = len(rules) > 2 or " " in "".join(names)
        if is_odd and all(names.isdisjoint(names_in(other)) for other in expressions[1:]):
            draft.doubt(
                f"line {rules[0].line} was read as a rule, but nothing else uses its names; "
                "if it is a title or a header, start it with #"
            )
    proper = [expression for expression in expressions if not isinstance(expression, bool)]
    # Two rules may well be unrelated, unless their variables are spelled around their regulators.
    is_many = len(proper) > 2 or (
        len(proper) == len(rules)
        and all(any(name in variable for e in proper for name in names_in(e)) for variable in defined)
    )
    if is_many and all(defined.isdisjoint(names_in(expression)) for expression in proper):
        draft.doubt("no variable with a rule regulates any other; are names spelled alike on both sides?")
    elif (
        not has_header
        and len(rules) > 2
        and all(isinstance(e, str) and e != r.variable for r, e in zip(rules, expressions, strict=True))
    ):
        draft.doubt(
            f"every rule only copies a name, as in a list of edges; line {rules[0].line} was read as: "
            f"{quote(rules[0].variable)} follows {quote(str(first))}"
        )
