"""A small plan, and the shorthands of the tests of holdings."""

import renderer
from tests.support import saved

PLAN = """
    Number,Caption,Scope note,See
    100,Philosophy,Ideas and thinkers,
    150,Psychology,The mind,
    500,Science,Nature and numbers,
    590,Animals,Wild animals,
    [591],Old zoology,,590
    600,Technology,How things work,
    641,Cooking,Recipes and menus,
    R,Novels,,
"""
ITEMS = """
    Barcode,Title,Branch,Call number,Remark
    XYZZY1,Soups,XYZZYNORTH,641.5 TREXYZZY,XYZZY torn
    XYZZY2,Soups,XYZZYSOUTH,641.5 TREXYZZY,
    XYZZY3,Tools,XYZZYNORTH,600 ABCXYZZY,
    XYZZY4,Owls,XYZZYNORTH,598.97 HIBXYZZY,
    XYZZY5,Dust,XYZZYNORTH,FIC DUSXYZZY,
"""


def plan(text=PLAN, **settings):
    return renderer.load(saved("plan.csv", text), settings=renderer.Settings(**settings))


def audited(export, name="items.csv", schedule=None, **settings):
    """`export` is a file's text, or its path."""
    path = saved(name, export) if isinstance(export, str) else export
    return renderer.audit(schedule or plan(), renderer.Settings(holdings=[path], **settings))


def of_call_numbers(*call_numbers, **settings):
    rows = [f'b{count},"{text}"' for count, text in enumerate(call_numbers, 1)]
    return audited("\n".join(["Barcode,Call number", *rows]), **settings)


def counts(audit):
    return {count.number: count.copies for count in audit.classes if count.copies}


def held_view(items=ITEMS, text=PLAN, **settings):
    settings["holdings"] = [saved("items.csv", items)]
    return renderer.View(plan(text, **settings), renderer.Settings(**settings))
