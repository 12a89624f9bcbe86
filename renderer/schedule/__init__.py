"""Records to a schedule: classes merged, paired by language and set in a hierarchy. Private."""
