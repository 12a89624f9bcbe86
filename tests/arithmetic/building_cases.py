"""One set of cases for the command and the site's form, on an invented schedule."""

TEXT = """
153 ##$a338.17$jProducts
761 #1$iAdd to$b338.17$iwhat follows$r63$iin$d633$c638;$ibut
761 #2$ifor timber, see$x333.75
761 #3$ibees went from$x338.178$ito$x595

153 ##$a016$jLists
761 #0$iAdd to$b016$iany of$d001$c999

153 ##$a759.3$c759.8$jBy country
761 #0$iAdd to$b759$iwhat follows$z2$r4$iin$z2$d43$c48

153 ##$z1$a093$c099$jBy place
761 #0$iAdd to$z1$b09$iany of$z2$d3$c9$ithen add further as follows:

153 ##$z1$a093$c099$y1$a01$jForecasts

153 ##$z1$a093$c099$y1$a05$jSerials

153 ##$z1$a088$jBy trade
761 #0$iAdd to$z1$b088$iany of$d001$c999

153 ##$a031$c039$jBy language

153 ##$a031$c039$y1$a02$jOddities

153 ##$a032$jIn English
761 #0$iAdd as instructed under$a031$c039

153 ##$a617.1$c617.9$jBy organ
763 10$81.1$a001$c009$jStandard subdivisions
763 10$81.2$a06$jCures

153 ##$a617.2$jEyes

153 ##$a616.001$c616.009$jStandard subdivisions

153 ##$a700.1$c700.9$jStandard subdivisions of the arts

153 ##$a646.7001$c646.7009$jStandard subdivisions of one

153 ##$a646.701$c646.709$jStandard subdivisions of another

153 ##$a003.3$jModels
453 0#$wm$a003.0285$jComputers

153 ##$a913$c919$jTravels
761 #0$iAdd to$b91$iany of$z2$d3$c9$ithen add further as follows:
763 10$81.1$a001$c008$jStandard subdivisions
763 10$81.2$a04$jGuides
763 10$81.3$a0401$c0409$jBy period
763 10$81.4$a07$jMaps
763 10$81.5$a08$jAbroad
763 08$81.6$iAdd to$b08$iany of$z2$d3$c9

153 ##$a930$c990$jPasts
761 #0$iAdd to$b9$iany of$z2$d3$c9$ithen add further as follows:

153 ##$a930$c990$y1$a001$c009$jStandard subdivisions

153 ##$a930$c990$y1$a01$c09$jPeriods

153 ##$a327$jRelations
761 #0$iAdd to$b327$iany of$z2$d3$c9,$ie.g.$e327.44;$ithen add$f0$iand to the result add$z2$d1$c9,$ie.g.$e327.440481

153 ##$a303.48$jContacts
761 #0$iAdd to$b303.48$iany of$z2$d3$c9;$ithen add$f0$iand what follows$r63$iin$d633$c638

153 ##$a305.8$jPeoples
761 #0$iAdd to$b305.8$iany of$z5$d1$c9$ior of$z2$d4$c9

153 ##$a324.2$jParties
761 #0$iAdd to$b324.2$iany of$z2$d4$c9$ithen add further as follows:

153 ##$a355.3$jForces
761 #0$iAdd to$b355.3$iany of$z2$d4$c9,$ie.g.$e355.3044

153 ##$a345$jCrime
683 0#$iUse$a345.001$c345.009$ifor standard subdivisions

153 ##$a973.01$c973.09$jStandard subdivisions

153 ##$a947.0001$c947.0009$jStandard subdivisions of the whole

153 ##$a947.001$c947.009$jStandard subdivisions of a part

153 ##$a831$c838$jKinds of writing
761 #0$iAdd to$b83$iany of$z3B$d01$c8
763 10$81.1$a7$jLate
763 10$81.2$a8$jLater

153 ##$z3B$a1001$c1007$jStandard subdivisions

153 ##$z3B$a21$c29$jPlays of each time
683 0#$iStandard subdivisions are never added

153 ##$z3B$a31$c39$jTales of each theme
761 #0$iAdd to$z3B$b3$iany of$z2$d1$c9

153 ##$a391$jDress
761 #0$iAdd to$b391$iany of$z6$d1$c9

153 ##$z6$a1$c4$jSome tongues
761 #0$iAdd$f0$iand then$z2$d1$c9
683 0#$iUse$a001$c009$ifor standard subdivisions

153 ##$z6$a5$c9$jOther tongues
761 #0$iAdd$f0$iand then$z2$d1$c9

153 ##$a770.0001$c770.0999$jPictures of things
761 #0$iAdd to$b770.0$ithe start of$d001$c999$i, as in$e770.0633$i(not$n770.063318$i)

153 ##$a519$jChance
253 2#$iFor chance in one subject, see the subject plus notation$z1$a015$ifrom Table 1

153 ##$a518$jMethods
683 0#$iNotation from Table 1 is used here in a way of its own

153 ##$a560$jFossils
683 0#$iAdd an extra 0 throughout

153 ##$a570$jLife
680 0#$iStandard subdivisions are added for either topic

153 ##$a785$jBands
763 10$81.1$a01$c09$jStandard subdivisions
763 00$81.2$iTable 1 as modified under$a780.1$c780.9
""" + "".join(
    f"\n153 ##{'$z' if '$a' in number else '$a'}{number}$j{caption}\n"
    for number, caption in (
        each.split(":")
        for each in (
            "003:Systems 033:Other 616:Illness 633.18:Rice 638:Bees 639:Fish 646.7:Living 700:Arts 720:Building 759:Painting "
            "780:Music 620:Making 620.003:Dictionaries 300:Society 300.3:Dictionaries 303:Change 944:France 944.03:Bourbons "
            "324.242:England 327.42:England 641:Food 641.03:Picnics 759.81:Icons 510:Sums 510.3:Encyclopedias "
            "1$a01:Theory 1$a023:Work 1$a0285:Computing 1$a03:Dictionaries 1$a05:Serials 1$a076:Tests 1$a082:Women 1$a09:History "
            "973:America 973.7:War 947:Russia 831:Verse 831.7:Songs 561:Ferns 571:Cells 345.1:Theft 720.9:History "
            "944.5:Lyon,1793 3B$a1:Verse 3B$a103:Ballads 3B$a2:Plays 3B$a3:Tales 6$a2:Manx 6$a7:Fang "
            "2$a42:England 2$a44:France 2$a481:Norway 5$a1:Islanders"
        ).split()
    )
)
REFUSED = None
# A call number, and the captions of its parts.
EXPLAINED = [
    ("831.005", "Verse Serials"),
    ("831.03", ""),
    ("391.2044", "Dress Manx France"),
    ("391.205", ""),
    ("973.03", "America Dictionaries"),
    ("973.003", ""),
    ("947.005", ""),
    ("785.076", ""),
    ("561.05", ""),
    ("720.944", "History France"),
]
# The steps, the number, and a pattern for its cautions, if it has any.
CASES = [
    ("338.17 633.18", "338.17318", ""),
    ("338.17 633.18 T1--05", "338.1731805", ""),
    ("338.17 638", "338.178", "338.178 has been relocated: .* 595"),
    ("338.17 638.1", "338.1781", "relocated"),
    ("338.17 634", "338.174", "634 is not among the records"),
    ("338.17 639", REFUSED, ""),
    ("759.3-759.8 T2—44", "759.4", ""),
    ("759.3-759.8 T2--481", "759.81", "already a class: “Icons”"),
    ("759.3-759.8 T2--49", REFUSED, ""),
    ("016 759 T2--481", "016.75981", "already a class: “Icons”"),
    ("016 003 T1--0285", "016.0030285", "003.0285 is not in use"),
    ("016 720", "016.72", ""),
    ("016 720 T1--05", "016.7205", ""),
    ("016 720.5", "016.7205", ""),
    ("016 720.5 T1--03", REFUSED, ""),
    ("016 338.17 633.18", "016.33817318", ""),
    ("016 032 02", "016.03202", ""),
    ("016 032 T1--05", "016.03205", "does not say how"),
    ("016 617.2 06", "016.617206", "that the table at 617.1-617.9 is for this class"),
    ("016 617.2 T1--05", "016.6172005", "that the table at 617.1-617.9 is for this class"),
    ("T1--093-099 T2--481", "T1--09481", ""),
    ("T1--088 780", "T1--08878", ""),
    # Zeros
    ("016 616 T1--05", "016.616005", ""),
    ("016 620 T1--05", "016.620005", ""),
    ("016 300 T1--05", "016.3005", ""),
    ("016 345 T1--05", "016.345005", ""),
    ("016 510 T1--03", "016.5103", ""),
    ("016 646.7 T1--05", "016.6467005", "016.6467005, 016.646705"),
    ("016 641 T1--03", "016.64103", "641.03 is another subject: “Picnics”"),
    ("016 641 T1--05", "016.64105", "641.03 is “Picnics”"),
    ("016 510.3 T1--05", "016.510305", "seems to be a standard subdivision"),
    # The table that follows an instruction
    ("913-919 T2--44 04", "914.404", ""),
    ("913-919 T2--44 T1--03", "914.4003", ""),
    ("913-919 T2--44 08 T2--42", "914.40842", ""),
    ("913-919 T2--44 04 T1--03", "914.40403", "a meaning of its own: By period"),
    ("913-919 T2--44 07 T1--05", "914.40705", ""),
    ("913-919 T2--44 05", REFUSED, ""),
    ("913-919 T2--4403", "914.403", "not among the records"),
    ("930-990 T2--44 T1--05", "944.005", ""),
    ("930-990 T2--4 T1--05", "940.05", "T2--4 is not among"),
    ("016 944 T1--05", "016.944005", ""),
    ("016 944.03 T1--05", "016.9440305", ""),
    ("324.2 T2--44", "324.244", ""),
    ("324.2 T2--44 T1--05", "324.24405", "says what may follow"),
    ("016 324.242 T1--05", "016.32424205", "says what may follow"),
    ("016 327.42 T2--44", "016.32742044", ""),
    ("016 720 T1--09 T2--44 T1--05", "016.72094405", ""),
    ("016 720 T1--09 T2--44 01", "016.72094401", ""),
    ("016 720 T1--09 T2--44 T1--01", REFUSED, ""),
    ("016 720 T1--09 T2--44 T1--082", REFUSED, ""),
    # The nearest statement
    ("016 973 T1--03", "016.97303", "a meaning of its own"),
    ("016 973.7 T1--05", "016.973705", ""),
    ("016 944.5 T1--05", "016.9445005", "that the table at 930-990 is for this class"),
    ("016 947 T1--05", "016.9470005", "016.9470005, 016.947005"),
    ("930-990 T2--73 T1--03", "973.03", "T2--73 is not among"),
    ("930-990 T2--73 003", "973.003", "973.01-973.09 .* another use"),
    ("831-838 T3B--1 T1--05", "831.005", ""),
    ("016 831 T1--05", "016.831005", ""),
    ("831-838 T3B--2 8", "832.8", ""),
    ("831-838 T3B--3 7", "833.7", "T3B--31-39 .* another use"),
    ("016 720.9 T2--44", "016.720944", ""),
    ("016 720.9 T2--44 T1--082", REFUSED, ""),
    # The head of a table
    ("391 T6--2 T2--44", "391.2044", ""),
    ("391 T6--2 T2--44 T1--05", "391.204405", ""),
    ("391 T6--2 T1--05", "391.2005", ""),
    ("391 T6--7 T1--05", "391.7005", "so two were taken"),
    # Notes that are not applied
    ("831-838 T3B--2 8 T1--05", "832.805", "at T3B--21-29 was not applied: “Standard .* never"),
    ("016 561", "016.561", "at 560 was not applied: “Add an extra 0"),
    ("016 519 T1--05", "016.51905", ""),
    ("016 518 T1--05", "016.51805", "at 518 was not applied: “Notation from Table 1"),
    ("016 571 T1--05", "016.57105", ""),
    ("016 345.1 T1--05", "016.345105", ""),
    ("785 T1--076", "785.076", "as modified under 780.1-780.9"),
    ("785 076", "785.076", "as modified under"),
    ("770.0001-770.0999 638", "770.0638", ""),
    ("770.0001-770.0999 633.18", "770.063318", "gives this number as wrong"),
    ("770.0001-770.0999 345.1", "770.03451", "as long as this one"),
    # An add table with no instruction
    ("032 02", "032.02", ""),
    # Two parts, or two tables
    ("327 T2--44", "327.44", ""),
    ("327 T2--44 T2--481", "327.440481", ""),
    ("327 T2--44 T1--05", "327.4405", "says what may follow"),
    ("303.48 T2--44 633.18", "303.48440318", ""),
    ("303.48 633.18", REFUSED, ""),
    ("305.8 T5--1", "305.81", ""),
    ("305.8 T2--44", "305.844", ""),
    ("305.8 T5--1 T2--44", REFUSED, ""),
    ("355.3 T2--44", "355.344", "examples"),
]
