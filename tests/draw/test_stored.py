"""Whatever the options, a result can be shown, and comes back from its JSON as it was."""

import boolsteer

from .seeds import drawn


def stored(command, seeds, has_page=True, **chances):
    @drawn(command, seeds, jobs=0, **chances)
    def comes_back(question, ask):
        result = ask(command, question)
        again = boolsteer.load_result(result.to_json())
        assert (again, str(again), again.to_csv()) == (result, str(result), result.to_csv())
        assert not has_page or boolsteer.report(again) == boolsteer.report(result)

    return comes_back


test_control = stored(boolsteer.control, 20)
test_compare = stored(boolsteer.compare, 4, has_page=False)
test_check = stored(boolsteer.check, 15)
test_sequence = stored(boolsteer.sequence, 4)
test_fates = stored(boolsteer.fates, 8)
test_respond = stored(boolsteer.respond, 6, per_scenario=0.5)
test_grid = stored(boolsteer.control, 10, scenarios=1, per_scenario=1)
