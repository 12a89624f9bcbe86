"""How many of an audit's proposals are right, by the model-labelled shelves of `../shared`."""

from collections import defaultdict

import renderer
from renderer.schedule.prefixes import Prefixes
from tests.support import load

EXPORTS = {
    "brooklyn": "brooklyn.txt.gz",
    "roubaix": "roubaix.mrc.gz",
    "school": "school-destiny.xlsx",
    "toulouse": "toulouse.csv.gz",
}


def judged(shared, library):
    """By proposal, its prefixes that are right, wrong and unlabelled.

    With every proposal stated, a prefix is right if each labelled call number that it opens gets
    a class exactly when its label has one. A "plan" is unlabelled unless one of them has a class.
    """
    schedule = load("\n\n".join(f"153 ##$a{number:03}$jX" for number in range(1000)))
    export = shared / "records/holdings" / EXPORTS[library]
    audit = renderer.audit(schedule, renderer.Settings(holdings=[export]))
    proposals = {use.prefix: use.proposal for use in audit.prefixes if use.proposal}
    settings = renderer.Settings(call_numbers=proposals)
    view = renderer.View(schedule, settings)
    prefixes = Prefixes(settings)

    outcomes = defaultdict(list)
    for line in (shared / f"cases/shelves/{library}.tsv").read_text("utf-8").splitlines()[1:]:
        call_number, label = line.split("\t")
        if prefix := prefixes.split(call_number)[0]:
            outcomes[prefix.written].append((bool(view.lookup(call_number).entry), label != "-"))
    verdicts = defaultdict(list)
    for prefix, proposal in proposals.items():
        agrees = all(has_class == should for has_class, should in outcomes[prefix])
        has_number = any(should for _has_class, should in outcomes[prefix])
        is_labelled = has_number if proposal == "plan" and agrees else outcomes[prefix]
        verdict = "right" if agrees else "wrong"
        verdicts[proposal, verdict if is_labelled else "unlabelled"].append(prefix)
    return verdicts
