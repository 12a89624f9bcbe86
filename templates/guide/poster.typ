// The main classes and their subdivisions, on one page. All text comes from `data`.
#let data = json(bytes(sys.inputs.guide))
#let main = data.editions.first()

#set document(title: main.title, date: none)
#set text(font: "Libertinus Serif", lang: main.lang, hyphenate: false, number-type: "lining")
#set page(paper: data.paper, margin: 12mm)
#set par(leading: 0.4em, spacing: 0.4em)
#show heading: it => it.body

#let worded(it) = if it.lang == "und" { it.text } else { text(lang: it.lang, it.text) }
#let captions(it, between) = it.captions.enumerate().map(((i, caption)) =>
  if i == 0 { worded(caption) } else { text(style: "italic", weight: "regular", worded(caption)) }).join(between)

// Whole, and as large as fits.
#let logo(most-width, height) = {
  let picture(..size) = image(bytes(data.logo.bytes), format: data.logo.format, alt: main.logo, ..size)
  if measure(picture(height: height)).width > most-width { picture(width: most-width) } else { picture(height: height) }
}

// A main class, with at most so many of its subdivisions.
#let card(it, size, most) = {
  set text(size)
  let colour = if it.colour == none { data.colour } else { it.colour }
  let shown = it.subdivisions.slice(0, calc.min(most, it.subdivisions.len()))
  block(width: 100%, stroke: 0.5pt, breakable: false, stack(
    block(width: 100%, fill: rgb(colour.fill), stroke: 0.5pt, inset: 0.55em, text(1.2em, weight: "bold", fill: rgb(colour.ink),
      grid(columns: (auto, 1fr), column-gutter: if it.number == "" { 0pt } else { 0.6em }, align: horizon,
        text(1.2em, it.number), captions(it, linebreak())))),
    if shown != () {
      pad(0.6em, grid(columns: (auto, 1fr), column-gutter: 0.6em, row-gutter: 0.55em,
        ..shown.map(line => (strong(line.number), captions(line, " / "))).flatten(),
        ..if it.count > shown.len() { (none, "…") }))
    },
  ))
}

// Fill columns in turn. Returns nothing if the cards need more columns than there are.
#let packed(heights, count, room, gap) = {
  let columns = ((),)
  let used = 0pt
  for (i, height) in heights.enumerate() {
    if height > room { return none }
    if used + height > room { columns.push(()); used = 0pt }
    columns.last().push(i)
    used += height + gap
  }
  if columns.len() <= count { columns }
}

// The first arrangement that fits: the largest type with all subdivisions, and then with fewer.
#let arranged(width, room, scale) = {
  let sizes = (26, 24, 22, 20, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8)
  let tries = (14, 10, 7, 5, 3).map(most => sizes.map(size => (most, size * scale))).join()
  tries += (..sizes.map(size => size * scale), 7, 6, 5, 4).map(size => (0, size))
  for (most, points) in tries {
    let size = points * 1pt
    let gap = 0.8 * size
    let count = calc.max(1, calc.floor(width / (calc.min(15 * size, 6 * size + 110pt * scale))))
    let column = (width - (count - 1) * gap) / count
    let heights = data.cards.map(it => measure(block(width: column, card(it, size, most))).height)
    if packed(heights, count, room, gap) == none { continue }
    // The shortest columns that still hold them all are the most even.
    let columns = range(5, 21).map(step => packed(heights, count, room * step / 20, gap)).find(each => each != none)
    return grid(columns: (1fr,) * count, column-gutter: gap,
      ..columns.map(each => stack(spacing: gap, ..each.map(i => card(data.cards.at(i), size, most)))))
  }
  panic("too many classes for one page")
}

#layout(page => {
  let scale = page.width / 186mm // 1 on A4
  let titles = data.editions.dedup(key: e => e.title)
  let head = block(width: 100%, inset: (bottom: 4mm * scale), stroke: (bottom: 2.5pt * scale + rgb(data.colour.text)), grid(
    columns: (1fr, auto), column-gutter: 6mm, align: horizon,
    {
      if main.institution != "" { par(text(14pt * scale, fill: rgb(data.colour.text), smallcaps(main.institution))); v(1.5mm * scale) }
      heading(text(24pt * scale, weight: "bold", par(main.title)))
      for e in titles.slice(1) { v(1mm * scale); par(text(18pt * scale, style: "italic", lang: e.lang, e.title)) }
    },
    if data.logo != none { logo(60mm * scale, 20mm * scale) },
  ))
  let gap = 6mm * scale
  let room = page.height - measure(head, width: page.width).height - gap - 1pt
  stack(spacing: gap, head, arranged(page.width, room, calc.sqrt(scale)))
})
