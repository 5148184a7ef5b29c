"""The networks of `levels` as model files. Only BMA's can have a lowest level above 0."""

import json


def _read(f, name):
    """The regulators, and each species that has one level: the rule asks for it, so that any other would show."""
    single = [u for u, (low, high) in enumerate(f.whole) if low == high]
    return single + [u for u in range(len(f.whole)) if f.depends(name, u)] if name not in single else []


def _tree(f, name, read, state):
    """The level that a name tends to; or a name to look at, with a tree for each of its levels."""
    if not read:
        return f.aim[state][name]
    first, (low, high) = read[0], f.whole[read[0]]
    branches = {
        level: _tree(f, name, read[1:], (*state[:first], level, *state[first + 1 :]))
        for level in range(low, high + 1)
    }
    return (
        branches[low]
        if low < high and all(b == branches[low] for b in branches.values())
        else (first, branches)
    )


def _rule(f, name):
    return _tree(f, name, _read(f, name), min(f.aim))


def _paths(tree, level):
    """The values that lead to a level."""
    if isinstance(tree, int):
        return [()] * (tree == level)
    name, branches = tree
    return [((name, x), *rest) for x, branch in branches.items() for rest in _paths(branch, level)]


def bnet(f):
    def rule(name):
        rows = _paths(_rule(f, name), 1)
        return " | ".join("&".join("!" * (1 - x) + f"x{u}" for u, x in row) or "1" for row in rows) or "0"

    return "".join(f"x{name}, {rule(name)}\n" for name in range(len(f.whole)))


def sbml(f):
    def holds(row):
        tests = "".join(f"<apply><eq/><ci>x{u}</ci><cn>{level}</cn></apply>" for u, level in row)
        return f"<apply><and/><true/>{tests}</apply>"

    def transition(name):
        inputs = "".join(f'<qual:input qual:qualitativeSpecies="x{u}"/>' for u in _read(f, name))
        terms = "".join(
            f'<qual:functionTerm qual:resultLevel="{level}"><math><apply><or/>{"".join(map(holds, rows))}'
            "</apply></math></qual:functionTerm>"
            for level in range(1, f.tops[name] + 1)
            if (rows := _paths(_rule(f, name), level))
        )
        return (
            f"<qual:transition><qual:listOfInputs>{inputs}</qual:listOfInputs><qual:listOfOutputs>"
            f'<qual:output qual:qualitativeSpecies="x{name}"/></qual:listOfOutputs><qual:listOfFunctionTerms>'
            f'<qual:defaultTerm qual:resultLevel="0"/>{terms}</qual:listOfFunctionTerms></qual:transition>'
        )

    species = (f'<qual:qualitativeSpecies qual:id="x{v}" qual:maxLevel="{t}"/>' for v, t in enumerate(f.tops))
    return (
        '<sbml xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1"><model>\n'
        f"<qual:listOfQualitativeSpecies>{''.join(species)}</qual:listOfQualitativeSpecies><qual:listOfTransitions>"
        f"{''.join(map(transition, range(len(f.tops))))}</qual:listOfTransitions></model></sbml>"
    )


def bma(f):
    def has(name, source, level):
        """1 if the source has that level, and else 0. BMA stretches its range to that of the target."""
        (low, high), (first, last) = f.whole[name], f.whole[source]
        if first == last or (low, high) == (first, last):
            return f"max(0,1-abs(var({source})-{level}))"
        stretched = (level - first) * (high - low) + low * (last - first)
        return f"max(0,1-abs({last - first}*var({source})-{stretched}))"

    def formula(name, tree):
        """Where no term applies it gives 0, which BMA raises to the lowest level."""
        if isinstance(tree, int):
            return str(tree)
        source, branches = tree
        terms = [
            f"{has(name, source, x)}*{formula(name, b)}" for x, b in branches.items() if b != f.whole[name][0]
        ]
        return f"({'+'.join(terms) or 0})"

    variables, relationships = [], []
    for name, (low, high) in enumerate(f.whole):
        text = formula(name, _rule(f, name)) if low < high else ""
        variables.append({"Id": name, "Name": f"x{name}", "RangeFrom": low, "RangeTo": high, "Formula": text})
        relationships += [
            {"FromVariable": u, "ToVariable": name, "Type": "Activator"} for u in _read(f, name)
        ]
    return json.dumps({"Model": {"Variables": variables, "Relationships": relationships}})


def formats(f):
    """Those that can hold a network, by the endings of their files."""
    able = {"json": bma}
    if not any(low for low, _ in f.whole):
        able["sbml"] = sbml
    if set(f.whole) == {(0, 1)}:
        able["bnet"] = bnet
    return able
