"""Some notes take several fields. Each rule here says whether a field continues a begun note."""

from renderer.marc.record import Field

# A 761's second indicator.
_ADD = "1"
EXCEPTION_PARTS = ("2", "3")  # class elsewhere; relocation


def link_number(field: Field) -> str:
    """Fields with one link number in their $8 belong together: the 1 of `$81.2`."""
    return field.get("8").partition("\\")[0].partition(".")[0].lstrip("0")


def continues_add(begun: list[Field], field: Field) -> bool:
    """An instruction's exceptions go on with its sentence. A second add does, only if linked."""
    first = begun[0]
    if first.ind2 not in (_ADD, *EXCEPTION_PARTS) or link_number(first) != link_number(field):
        return False
    return field.ind2 in EXCEPTION_PARTS or (field.ind2 == _ADD and bool(link_number(field)))


def continues_steps(begun: list[Field], field: Field) -> bool:
    """Steps analyse one number, or each builds on another's result, in whichever order."""
    result = field.get("u")
    base = field.get("b")
    for step in (begun[0], begun[-1]):
        if result == step.get("u") and base != step.get("b"):
            return True
        if result == step.get("b") or base == step.get("u"):
            return True
    return False


def continues_internal(begun: list[Field], field: Field) -> bool:
    return link_number(begun[0]) == link_number(field)


def continues_preference(begun: list[Field], field: Field) -> bool:
    """A row does. Words with no caption introduce a new table."""
    return not field.get("i") or bool(field.get("j"))
