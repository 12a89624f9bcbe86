"""Records to a schedule: classes merged, paired by language and set in a hierarchy. Private.

A *schedule* is the list of a scheme's classes, in shelf order. A *class* is a number with its
*caption*, such as 598 Birds. Several records may describe it, in several languages.
"""
