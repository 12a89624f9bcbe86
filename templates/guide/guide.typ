// The printed guide. All text comes from `guide`, as data: see docs/templates.md.
#let guide = json(bytes(sys.inputs.guide))
#let editions = guide.editions
#let main = editions.first()
#let side-by-side = editions.len() > 1

#let size = if side-by-side { 9.5pt } else { 10.5pt }
#let step = if side-by-side { 0.6em } else { 1.1em }
#let number-characters = calc.clamp(guide.number_characters, 7, if side-by-side { 12 } else { 19 })
#let number-column = (number-characters * 0.54 + 2) * size
#let gutter = 1.4em
#let hairline = 0.4pt
#let accent = rgb(guide.colour.text)
#let quiet = luma(85)

#set document(title: editions.map(e => e.title).dedup().join(" / "), date: none)
#set text(font: "Libertinus Serif", size: size, lang: main.lang, hyphenate: true, number-type: "lining")
#set par(leading: 0.5em, spacing: 0.65em)
#set page(paper: guide.paper, margin: (x: if side-by-side { 17mm } else { 24mm }, top: 26mm, bottom: 23mm))
#set block(spacing: 0.65em)
#set table(stroke: none, inset: (x: 0.4em, y: 0.28em))
#show heading.where(level: 1): it => block(below: 1.3em, sticky: true, width: 100%, stroke: (bottom: 0.7pt + accent),
  inset: (bottom: 0.5em), text(17pt, weight: "regular", hyphenate: false, it.body))

// Text

#let class-label(id) = label("c" + str(id))
#let styles = (italic: emph, bold: strong, super: super, sub: sub)

// A link whose text may depend on the target's page. Typst's first pass knows no label yet;
// setting the text all the same lets the second pass be the last, which saves much memory.
#let go-to(target, make) = context {
  let found = query(target)
  if found == () { make("000") } else {
    let place = found.first().location()
    link(place, make(str(place.page())))
  }
}

// Dewey's digits go in threes. The gap is no character, so a copied number has no space in it.
#let grouped(groups) = if groups.len() == 1 { groups.first() } else { box(groups.join(h(0.17em))) }

#let run(item) = {
  if type(item) == str { return item }
  let body = if "groups" in item { grouped(item.groups) } else { item.text }
  for style in item.at("styles", default: ()) { body = styles.at(style)(body) }
  if "lang" in item { body = text(lang: item.lang, body) }
  if "address" in item { body = link(item.text, body) }
  if "to" in item { body = go-to(class-label(item.to), _ => body) }
  // A span stays on one line.
  if "number" in item and item.text.contains(regex("[-— ]")) { box(body) } else { body }
}
#let runs(items) = items.map(run).join()
#let plain(items) = items.map(item => if type(item) == str { item } else { item.text }).sum(default: "")

// One piece of content for each language: as a title, or in columns.
#let in-each(make) = editions.enumerate().map(((i, e)) =>
  if i == 0 { make(i, e) } else { text(lang: e.lang, make(i, e)) })
#let titled(make) = in-each(make).join[ #sym.slash ]
#let columned(make) = if side-by-side {
  grid(columns: editions.map(_ => 1fr), column-gutter: gutter, ..in-each(make))
} else { make(0, main) }

// Notes are told apart by type alone.
#let header(cells) = table.header(..cells.map(cell => text(0.85em, smallcaps(cell))))
#let rows(note) = block(above: 0.7em, below: 0.9em, stroke: (y: hairline), inset: (y: 0.15em), {
  set text(style: "normal")
  if note.kind == "preference" {
    table(columns: 3, header(note.columns), ..note.rows.enumerate().map(((i, (_, number, caption))) =>
      ([#(i + 1).], runs(caption), runs(number))).flatten())
  } else {
    table(columns: 2, header(note.columns), ..note.rows.map(((level, number, caption)) =>
      (runs(number), pad(left: level * 1em, runs(caption)))).flatten())
  }
})

#let note(it) = {
  let body = {
    if it.label != "" and it.item == 0 { text(0.92em, smallcaps(it.label)) }
    if it.kind in ("see", "see-also", "status") { text(style: "italic", runs(it.runs)) } else { runs(it.runs) }
    if it.details != "" { text(0.85em, fill: quiet, " [" + it.details + "]") }
  }
  let scale = if it.kind in ("path", "titles", "history", "manual", "synthesis", "segmentation", "source", "example") { 0.88em } else { 0.95em }
  set text(fill: quiet) if it.kind in ("path", "titles", "manual")
  if it.item > 0 {
    if it.label != "" { block(sticky: true, par(text(0.92 * scale, smallcaps(it.label)))) }
    body = h((it.item - 1) * 1em) + body
  }
  set par(hanging-indent: it.item * 0.75em) if it.item > 0
  if it.local or it.rows != () {
    let rule = if it.local { (stroke: (left: 1.2pt), inset: (left: 0.55em), outset: (y: 0.2em)) }
    block(sticky: it.rows != (), ..rule, par(text(scale, body)))
  } else { par(text(scale, body)) }
  if it.rows != () { text(scale, rows(it)) }
}

// Classes

#let started = counter("classes")
#let numbers = guide.sections.map(s => s.classes.map(c => c.groups)).join()

#let line-of(number, cells) = grid(
  columns: (number-column, ..cells.map(_ => 1fr)), column-gutter: (0pt, gutter), number, ..cells)

#let class(it) = {
  let is-headed = it.texts.any(each => each.headings != ())
  let weight = if it.depth < 2 or it.centred { "bold" } else { "regular" }
  let scale = if it.depth == 0 and it.divided and not it.centred { 1.12em } else { 1em }
  let indent = it.indent * step
  let set-in(body) = text(scale, weight: weight, hyphenate: false, body)
  // Of a caption as long as a paragraph, only the opening is set as a heading.
  let caption(i) = {
    let words = it.texts.at(i)
    if "rest" in words { set-in(runs(words.opening)) + runs(words.rest) } else { set-in(runs(words.caption)) }
    if words.copies != "" { h(0.8em); h(1fr); box(text(0.85 * size, fill: quiet, weight: "regular", words.copies)) }
  }
  let is-long = it.number.clusters().len() > number-characters
  let head = if side-by-side or it.centred or is-long {
    // A long number may break at its punctuation.
    let number = if is-long { it.number.replace(regex("[(.]"), m => sym.zws + m.text) } else { grouped(it.groups) }
    line-of(pad(right: 0.5em, set-in(if it.centred { "> " } + number)), in-each((i, _) =>
      if it.centred and not side-by-side { pad(right: number-column / 2, align(center, caption(i))) }
      else { pad(left: indent, caption(i)) }))
  } else {
    // The usual case needs no grid, which costs Typst far more than a paragraph.
    par(hanging-indent: number-column + indent, box(width: number-column + indent, set-in(grouped(it.groups))) + caption(0))
  }
  if is-headed {
    block(above: 1.1em, below: 0pt, sticky: true, breakable: false, line-of(none, in-each((i, _) =>
      for (level, words) in it.texts.at(i).headings {
        pad(left: level * step, text(0.95em, fill: quiet, style: "italic", hyphenate: false, runs(words)))
      })))
  }
  let above = if is-headed { 0.75em } else if it.centred or it.indent == 0 { 1.6em } else if it.indent == 1 { 1.15em } else { 0.9em }
  let rule = if it.centred { (stroke: (top: hairline), inset: (top: 0.55em)) }
  let line = block(above: above, sticky: it.leads, breakable: false, ..rule, {
    started.step()
    if it.rank == 0 { head } else {
      show heading: _ => head
      show heading: set text(size)
      heading(level: it.rank + 1, it.number + " " + plain(it.texts.first().caption))
    }
  })
  [#line#class-label(it.id)]
  let shown = it.texts.map(each => each.notes.filter(n => n.kind != "path" or each.states_path))
  if shown.any(each => each != ()) {
    let notes(i) = shown.at(i).map(note).join()
    // Short notes stay together. That also spares Typst setting them again at each pass.
    if side-by-side {
      block(breakable: it.long, line-of(none, in-each((i, _) => pad(left: indent + 0.9em, notes(i)))))
    } else { block(breakable: it.long, inset: (left: number-column + indent + 0.9em), notes(0)) }
  }
}

// Running heads. A schedule page names its first and last class, as a dictionary does.
#let staff-only = editions.map(e => e.staff_only).filter(words => words != "").dedup().join(" / ")
#let folio = context {
  text(9pt, grid(columns: (1fr, auto, 1fr), strong(staff-only), counter(page).display()))
  [#metadata(none)<foot>]
}
#let running(left, right) = text(9pt, grid(columns: (1fr, auto), column-gutter: 2em, smallcaps(left), strong(right)))
#let schedule-head = context {
  let before = started.get().first()
  let foot = query(selector(<foot>).after(here())).at(0, default: none)
  let through = if foot == none { before } else { started.at(foot.location()).first() }
  let ends = (calc.min(before, through - 1), through - 1).map(i => numbers.at(calc.max(i, 0)))
  running(main.title, if through > 0 { ends.dedup().map(grouped).join(" – ") })
}
#let part(id, title) = {
  pagebreak(weak: true)
  [#heading(title)#label(id)]
}

// Title page

#let cover-band = rect(width: 100%, height: 16mm, fill: rgb(guide.colour.fill))
#let cover-margin = (x: 30mm, top: 34mm, bottom: 30mm)
#let introduced = editions.dedup(key: e => e.introduction).filter(e => e.introduction != ())
#let cover(has-introduction) = align(center, {
  set text(hyphenate: false)
  set par(spacing: 1em)
  v(1fr)
  if guide.logo != none {
    image(bytes(guide.logo.bytes), format: guide.logo.format, width: 70mm, height: 30mm, fit: "contain", alt: main.phrases.logo)
    v(6mm)
  }
  for e in editions.dedup(key: e => e.institution).filter(e => e.institution != "") {
    par(text(16pt, lang: e.lang, fill: accent, smallcaps(e.institution)))
  }
  for (i, e) in editions.enumerate() {
    set text(lang: e.lang)
    v(10mm)
    text(if side-by-side { 24pt } else { 30pt }, par(spacing: 12pt, e.title))
    v(2mm); line(length: 35mm, stroke: 1.2pt + accent); v(2mm)
    par(text(15pt, style: "italic", e.subtitle))
    for scheme in e.schemes { par(text(12pt, scheme)) }
    if e.extent != "" { par(text(12pt, e.extent)) }
  }
  if staff-only != none { v(8mm); box(stroke: 1.5pt, inset: (x: 6mm, y: 3mm), text(15pt, strong(staff-only))) }
  v(12mm)
  for e in if has-introduction { introduced } else { () } {
    block(width: 125mm, below: 7mm, text(11.5pt, lang: e.lang, e.introduction.map(par).join()))
  }
  v(2fr)
  for e in editions.filter(e => e.counted_on != "") { par(text(10pt, lang: e.lang, e.counted_on)) }
  for e in editions.dedup(key: e => e.credit) { par(text(10pt, lang: e.lang, e.credit)) }
})

#set page(footer: folio, header: schedule-head)
#let phrase(name) = titled((_, e) => e.phrases.at(name))

// A text that each language has, or one for all of them.
#let prose(name) = {
  set par(spacing: 1em)
  heading(editions.map(e => e.phrases.at(name)).dedup().join(" / "))
  let is-shared = editions.dedup(key: e => e.at(name)).len() == 1
  if is-shared { main.at(name).map(par).join() } else { columned((_, e) => e.at(name).map(par).join()) }
  v(2.5em, weak: true)
}

// An introduction that is too long for the cover follows it.
#context {
  let height = measure(block(width: page.width - 2 * cover-margin.x, cover(true))).height
  let fits = height + 10mm <= page.height - cover-margin.top - cover-margin.bottom
  page(margin: cover-margin, header: none, footer: none, background: place(top, cover-band), cover(fits))
  if not fits and introduced != () { prose("introduction") }
}
#if main.policy != () { prose("policy") }

// Contents

#let contents-line(target, body, indent: 0pt, above: 0.65em) = block(above: above, breakable: false,
  pad(left: indent, par(hanging-indent: 2.4em, text(hyphenate: false,
    go-to(target, page => [#body #box(width: 1fr, repeat(gap: 0.35em)[.])~#page])))))
#let contents-part(id, title) = contents-line(label(id), strong(title), above: 1.1em)
#let has-key = main.marks != () or main.kinds != ()
#let backs = editions.map(e => ("index", "changes").filter(name =>
  if name == "index" { e.index != () } else { e.changes.rows != () }).map(name => (name, e))).join()

#if guide.has_contents {
  part("contents", phrase("contents"))
  if has-key { contents-part("key", phrase("key")) }
  if main.adopted != () { contents-part("adopted", phrase("adopted")) }
  for (n, section) in guide.sections.enumerate() {
    contents-part("s" + str(n), titled((i, _) => section.titles.at(i)))
    for it in section.classes.filter(c => c.rank > 0) {
      let captions = it.texts.map(each => plain(each.at("opening", default: each.caption))).dedup().join(" / ")
      contents-line(class-label(it.id), [#grouped(it.groups)#h(0.9em)#captions], indent: it.rank * 1.2em)
    }
  }
  for (name, e) in backs { contents-part(name + e.lang, text(lang: e.lang, e.phrases.at(name))) }
  let lines = guide.sections.map(s => s.classes.filter(c => c.rank > 0).len() + 1).sum()
  if lines > 14 and lines < 40 { pagebreak() } else { v(2.5em, weak: true) }
}

// The key and the library's policy. The schedule runs on after them, so they have no page alone.

#if has-key {
  [#heading(phrase("key"))<key>]
  block(breakable: false, columned((_, e) => {
    if e.marks != () {
      table(columns: (3.6em, 1fr), header((e.phrases.mark, e.phrases.meaning)),
        ..e.marks.map(((mark, meaning)) => (strong(mark), meaning)).flatten())
      v(0.8em)
    }
    if e.kinds != () {
      table(columns: (auto, 1fr), header((e.phrases.kind, e.phrases.meaning)),
        ..e.kinds.map(((name, purpose)) => (smallcaps(name), purpose)).flatten())
    }
  }))
}

#if main.adopted != () {
  v(2.5em)
  [#heading(phrase("adopted"))<adopted>]
  for n in range(main.adopted.len()) {
    block(above: 1em, columned((_, e) => {
      block(sticky: true, strong(runs(e.adopted.at(n).heading)))
      pad(left: 1.2em, e.adopted.at(n).notes.map(note).join())
    }))
  }
}

// The schedule

#for (n, section) in guide.sections.enumerate() {
  let title = titled((i, _) => section.titles.at(i))
  v(2.5em, weak: true)
  [#heading(title)#label("s" + str(n))]
  if n == 0 and (main.ancestors != () or editions.any(e => e.from_above != ())) {
    block(width: 100%, stroke: hairline, inset: 0.8em, below: 1.2em, columned((_, e) => {
      par(e.ancestors.map(runs).join(" › "))
      if e.from_above != () {
        block(above: 0.9em, sticky: true, strong(e.phrases.above))
        e.from_above.map(note).join()
      }
    }))
  }
  for it in section.classes { class(it) }
}

// Index and appendix

#let index(e) = {
  let page-word = e.phrases.page
  set text(9pt)
  set par(hanging-indent: 1.1em, spacing: 0.45em, leading: 0.45em)
  for (letter, headings) in e.index {
    block(above: 1.2em, below: 0.6em, sticky: true, strong(text(11pt, letter)))
    for (words, classes) in headings {
      let places = classes.map(((number, id)) =>
        go-to(class-label(id), page => grouped(e.groups.at(number, default: (number,))) + "\u{a0}(" + if str(id) in e.invalid { e.phrases.invalid + ", " } + page-word + "\u{a0}" + page + ")"))
      par(runs(words) + "\u{2002}" + places.join(", "))
    }
  }
}

#let change-widths = (topic: 3fr, label: 1.4fr, date: 1.2fr, edition: 0.75fr)
#let changes(e) = text(8.5pt, table(
  columns: e.changes.keys.map(key => change-widths.at(key, default: 1.15fr)),
  stroke: (_, y) => (bottom: if y == 0 { 0.7pt } else { 0.2pt }),
  inset: (x: 0.4em, y: 0.45em),
  table.header(..e.changes.headings.map(each => strong(each.replace(" ", "\n", count: 1)))),
  ..e.changes.rows.map(row => row.map(cell => table.cell(breakable: false, runs(cell)))).flatten(),
))

#for (name, e) in backs {
  // The page's own columns are several times faster to fill than a `columns` container.
  set page(header: running(e.title, e.phrases.at(name)), columns: if name == "index" { 2 } else { 1 })
  set text(lang: e.lang, hyphenate: false)
  place(top, scope: "parent", float: true, clearance: 1.3em, [#heading(e.phrases.at(name))#label(name + e.lang)])
  if name == "index" { index(e) } else { changes(e) }
}
